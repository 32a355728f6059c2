import { useQuery } from "@tanstack/react-query";
import "maplibre-gl/dist/maplibre-gl.css";
import { useDeferredValue, useEffect, useMemo, useRef, useState } from "react";
import { language, t } from "../language/translate";
import { hrefThen, useAddress } from "../navigation/address";
import { useFilter } from "../network/Filters";
import { LinkBadges } from "../network/LinkBadges";
import { useSituation } from "../network/situation";
import { useStore } from "../state/Store";
import "../styles/map.css";
import { theme } from "../ui/theme";
import { focus } from "./focus";
import { Legend } from "./Legend";
import { NetworkMap } from "./NetworkMap";

const mostInPopUp = 6;

interface MapSettings {
  tileUrl?: string;
  attribution?: string;
}

export default function MapView() {
  const settings = useQuery({
    queryKey: ["settings"],
    queryFn: async () => (await (await fetch("/settings.json")).json()) as MapSettings,
    staleTime: "static",
  });
  return settings.isPending ? <div className="map" /> : <Canvas {...settings.data} />;
}

function Canvas({ tileUrl, attribution }: MapSettings) {
  const situation = useSituation();
  const filter = useFilter();
  const wanted = useStore(focus);
  const shade = useStore(theme);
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

  useEffect(() => language.subscribe(() => map instanceof NetworkMap && map.relabel()), [map]);

  // A link is not drawn before its harm is known, since it would pass for clean.
  const known = situation.alerts && situation.links;
  const links = useMemo(() => [...(known?.values() ?? [])].filter(filter), [known, filter]);
  const filterKey = [band, licensee, status, q].join();
  useEffect(
    () => void (map instanceof NetworkMap && map.show(situation, links, wanted, filterKey)),
    [map, situation, links, wanted, filterKey],
  );

  const close = () => setPopUp({ ...popUp, ids: [] });
  return (
    <div
      className="map"
      aria-busy={isBusy && map !== "unavailable"}
      data-links-drawn={count.drawn}
      onKeyDown={(key) => key.key === "Escape" && close()}
    >
      <div ref={container} className="canvas" />
      {map === "unavailable" ? (
        <p className="map-note">{t("This browser cannot draw the map, because it lacks WebGL 2. Everything else works.")}</p>
      ) : (
        <>
          <button className="map-fit" onClick={() => map?.fit()}>
            {t("Fit")}
          </button>
          <Legend theme={shade} hasAntennas={Boolean(wanted.antennas?.length)} />
          <p className="map-credit">{tileUrl ? attribution : "Natural Earth"}</p>
        </>
      )}
      {wanted.onPick ? (
        <p className="map-note">{t("Click where the station is.")}</p>
      ) : !known && !situation.failure ? (
        <p className="map-note">{t("Loading…")}</p>
      ) : (
        count.drawn < count.inView && (
          <p className="map-note">{t("{0} of {1} links are drawn, harm first. Zoom in for all.", count.drawn, count.inView)}</p>
        )
      )}
      {popUp.ids.length > 0 && (
        <ul className="card pop-up" aria-label={t("Links here")} style={{ left: Math.max(0, popUp.x), top: Math.max(0, popUp.y) }}>
          {popUp.ids.slice(0, mostInPopUp).map((id) => (
            <li key={id}>
              <a href={hrefThen("link", { id })} onClick={close}>
                {id}
              </a>{" "}
              <LinkBadges id={id} />
              <div className="faint">{situation.links?.get(id)?.licensee}</div>
            </li>
          ))}
          {popUp.ids.length > mostInPopUp && <li className="faint">{t("and {0} more", popUp.ids.length - mostInPopUp)}</li>}
        </ul>
      )}
    </div>
  );
}
