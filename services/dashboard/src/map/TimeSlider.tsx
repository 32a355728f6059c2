import { useEffect, useState } from "react";
import { time } from "../language/format";
import { t } from "../language/translate";
import { amend, useAddress } from "../navigation/address";
import { useSituation } from "../network/situation";
import { localTime } from "../ui/localTime";

const steps = 500;
const settleMs = 150;

/** From just before the first link to the present, which is its right end. */
export function TimeSlider() {
  const situation = useSituation();
  const { asOf } = useAddress().parameters;
  const [endMs, setEndMs] = useState(Date.now);
  const [draggedMs, setDraggedMs] = useState<number>();
  const shownMs = draggedMs ?? (asOf && Number.isFinite(Date.parse(asOf)) ? Date.parse(asOf) : Infinity);
  const startMs = situation.firstAt ? Math.min(Date.parse(situation.firstAt), endMs) - 1 : endMs - 1;
  const isPresent = shownMs === Infinity;

  useEffect(() => {
    if (draggedMs === undefined) {
      return;
    }

    const timer = setTimeout(() => {
      amend({ asOf: draggedMs === Infinity ? undefined : new Date(draggedMs).toISOString() });
      setDraggedMs(undefined);
    }, settleMs);
    return () => clearTimeout(timer);
  }, [draggedMs]);

  function slideTo(step: number) {
    const nowMs = isPresent ? Date.now() : endMs;
    setEndMs(nowMs);
    setDraggedMs(step === steps ? Infinity : startMs + ((nowMs - startMs) * step) / steps);
  }

  return (
    <div className={isPresent ? "time-slider" : "time-slider past"}>
      <strong role="status">
        {situation.asOf !== asOf ? t("Loading…") : isPresent ? t(situation.isLost ? "Offline" : "Live") : t("History")}
      </strong>
      <input
        type="range"
        aria-label={t("Time")}
        aria-valuetext={isPresent ? t("Now") : time(new Date(shownMs).toISOString())}
        min={0}
        max={steps}
        disabled={!situation.firstAt}
        value={isPresent ? steps : Math.min(steps - 1, Math.round((steps * (shownMs - startMs)) / (endMs - startMs)))}
        onChange={(change) => slideTo(change.target.valueAsNumber)}
      />
      <input
        type="datetime-local"
        step={1}
        aria-label={t("As of")}
        value={isPresent ? "" : localTime(shownMs)}
        onChange={(change) => Number.isFinite(Date.parse(change.target.value)) && setDraggedMs(Date.parse(change.target.value))}
      />
      <button disabled={isPresent && !asOf} onClick={() => setDraggedMs(Infinity)}>
        {t("Now")}
      </button>
    </div>
  );
}
