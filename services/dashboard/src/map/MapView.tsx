import { useQuery } from "@tanstack/react-query";
import "maplibre-gl/dist/maplibre-gl.css";
import { useDeferredValue, useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import { language, t } from "../language/translate";
import { hrefAtShownTime, useAddress } from "../navigation/address";
import { LinkBadges } from "../network/LinkBadges";
import { useNetwork } from "../network/NetworkState";
import { useFilter } from "../network/useFilter";
import { useStore } from "../state/Store";
import "../styles/map.css";
import { theme } from "../ui/theme";
import { Legend } from "./Legend";
import { mapFocus } from "./mapFocus";
import { NetworkMap } from "./NetworkMap";

const maxLinksInPopUp = 6;

interface MapSettings {
  tileUrl?: string;
  attribution?: string;
}

async function readSettings() {
  const response = await fetch("/settings.json");
  return (await response.json()) as MapSettings;
}

export default function MapView() {
  const settings = useQuery({
    queryKey: ["settings"],
    queryFn: readSettings,
    staleTime: "static",
  });
  return settings.isPending ? <div className="map" /> : <Canvas {...settings.data} />;
}

function Canvas({ tileUrl, attribution }: MapSettings) {
  const network = useNetwork();
  const filter = useFilter();
  const focus = useStore(mapFocus);
  const themeName = useStore(theme);
  const { band, licensee, status, q } = useDeferredValue(useAddress().parameters);
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<NetworkMap | "unavailable">();
  const [popUp, setPopUp] = useState({ ids: [] as string[], x: 0, y: 0 });
  const [isBusy, setBusy] = useState(true);
  const [count, setCount] = useState({ drawn: 0, inView: 0 });

  useEffect(() => {
    const created = create(container.current!);
    const unsubscribe = theme.subscribe(() => created?.restyle(theme.get(), tileUrl));
    setMap(created ?? "unavailable");
    return () => {
      unsubscribe();
      created?.remove();
    };

    function create(element: HTMLElement) {
      try {
        return new NetworkMap(element, theme.get(), tileUrl, {
          onLinks: (ids, { x, y }) =>
            setPopUp({ ids, x: Math.min(x, element.clientWidth - 250), y: Math.min(y, element.clientHeight - 150) }),
          onDrawn: (drawn, inView) => setCount({ drawn, inView }),
          onBusy: setBusy,
        });
      } catch {
        return undefined;
      }
    }
  }, [tileUrl]);

  useEffect(() => {
    if (map instanceof NetworkMap) {
      return language.subscribe(() => map.relabel());
    }
  }, [map]);

  // A link is not drawn before its harm is known, since it would pass for clean.
  const drawableLinks = network.alerts && network.links;
  const links = useMemo(() => [...(drawableLinks?.values() ?? [])].filter(filter), [drawableLinks, filter]);
  const filterKey = [band, licensee, status, q].join();
  useEffect(() => {
    if (map instanceof NetworkMap) {
      map.show(network, links, focus, filterKey);
    }
  }, [map, network, links, focus, filterKey]);

  const close = () => setPopUp({ ...popUp, ids: [] });

  function closeOnEscape(event: KeyboardEvent) {
    if (event.key === "Escape") {
      close();
    }
  }

  function noteText(): string | undefined {
    if (focus.onPick) {
      return t("Click where the station is.");
    }

    if (!drawableLinks && !network.failure) {
      return t("Loading…");
    }

    if (count.drawn < count.inView) {
      return t("{0} of {1} links are drawn, harm first. Zoom in for all.", count.drawn, count.inView);
    }

    return undefined;
  }

  const note = noteText();
  const credit = tileUrl ? attribution : "Natural Earth";
  return (
    <div className="map" aria-busy={isBusy && map !== "unavailable"} data-links-drawn={count.drawn} onKeyDown={closeOnEscape}>
      <div ref={container} className="canvas" />
      {map === "unavailable" ? (
        <p className="map-note">{t("This browser cannot draw the map, because it lacks WebGL 2. Everything else works.")}</p>
      ) : (
        <>
          <button className="map-fit" onClick={() => map?.fit()}>
            {t("Fit")}
          </button>
          <Legend theme={themeName} hasAntennas={Boolean(focus.antennas?.length)} />
          <p className="map-credit">{credit}</p>
        </>
      )}
      {note && <p className="map-note">{note}</p>}
      {popUp.ids.length > 0 && (
        <ul className="card pop-up" aria-label={t("Links here")} style={{ left: Math.max(0, popUp.x), top: Math.max(0, popUp.y) }}>
          {popUp.ids.slice(0, maxLinksInPopUp).map((id) => (
            <li key={id}>
              <a href={hrefAtShownTime("link", { id })} onClick={close}>
                {id}
              </a>{" "}
              <LinkBadges id={id} />
              <div className="faint">{network.links?.get(id)?.licensee}</div>
            </li>
          ))}
          {popUp.ids.length > maxLinksInPopUp && <li className="faint">{t("and {0} more", popUp.ids.length - maxLinksInPopUp)}</li>}
        </ul>
      )}
    </div>
  );
}
