import { useEffect, useState } from "react";
import { formatTime } from "../language/format";
import { t, type Phrase } from "../language/translate";
import { updateParameters, useAddress } from "../navigation/address";
import { useNetwork } from "../network/NetworkState";
import { toDateTimeLocal } from "../ui/toDateTimeLocal";

const steps = 500;
const debounceMs = 150;

/** Runs from just before the first link was added to the present. A time of Infinity stands for the present. */
export function TimeSlider() {
  const network = useNetwork();
  const { asOf } = useAddress().parameters;
  const [endMs, setEndMs] = useState(Date.now);
  const [draggedMs, setDraggedMs] = useState<number>();
  const shownMs = draggedMs ?? parseTime(asOf) ?? Infinity;
  const startMs = network.firstAt ? Math.min(Date.parse(network.firstAt), endMs) - 1 : endMs - 1;
  const isPresent = shownMs === Infinity;

  useEffect(() => {
    if (draggedMs === undefined) {
      return;
    }

    const timer = setTimeout(() => {
      updateParameters({ asOf: draggedMs === Infinity ? undefined : new Date(draggedMs).toISOString() });
      setDraggedMs(undefined);
    }, debounceMs);
    return () => clearTimeout(timer);
  }, [draggedMs]);

  function slideTo(step: number) {
    const nowMs = isPresent ? Date.now() : endMs;
    setEndMs(nowMs);
    setDraggedMs(step === steps ? Infinity : startMs + ((nowMs - startMs) * step) / steps);
  }

  function typeTime(text: string) {
    const typedMs = parseTime(text);
    if (typedMs !== undefined) {
      setDraggedMs(typedMs);
    }
  }

  function status(): Phrase {
    if (network.asOf !== asOf) {
      return "Loading…";
    }

    if (!isPresent) {
      return "History";
    }

    return network.isOffline ? "Offline" : "Live";
  }

  return (
    <div className={isPresent ? "time-slider" : "time-slider past"}>
      <strong role="status">{t(status())}</strong>
      <input
        type="range"
        aria-label={t("Time")}
        aria-valuetext={isPresent ? t("Now") : formatTime(new Date(shownMs).toISOString())}
        min={0}
        max={steps}
        disabled={!network.firstAt}
        value={isPresent ? steps : Math.min(steps - 1, Math.round((steps * (shownMs - startMs)) / (endMs - startMs)))}
        onChange={(change) => slideTo(change.target.valueAsNumber)}
      />
      <input
        type="datetime-local"
        step={1}
        aria-label={t("As of")}
        value={isPresent ? "" : toDateTimeLocal(shownMs)}
        onChange={(change) => typeTime(change.target.value)}
      />
      <button disabled={isPresent && !asOf} onClick={() => setDraggedMs(Infinity)}>
        {t("Now")}
      </button>
    </div>
  );
}

function parseTime(text = ""): number | undefined {
  const unixMs = Date.parse(text);
  return Number.isFinite(unixMs) ? unixMs : undefined;
}
