import { lazy, Suspense, useEffect, useRef } from "react";
import { useCaller } from "../api/session";
import { t } from "../language/translate";
import { TimeSlider } from "../map/TimeSlider";
import { href, lastSeen, useAddress } from "../navigation/address";
import { SituationContext } from "../network/situation";
import { useWatcher } from "../network/Watcher";
import { Boundary, Empty } from "../ui/States";
import { Header } from "./Header";
import { views } from "./views";

// The map's library is most of the download, and the lists need not wait for it.
const MapView = lazy(() => import("../map/MapView"));

export function Workspace() {
  const caller = useCaller();
  const address = useAddress();
  const name = address.view || (caller.may("watchAlerts") ? "alerts" : "links");
  const named = views.get(name);
  const view = named?.about && !address.parameters[named.about] ? undefined : named;
  const isAllowed = view !== undefined && caller.may(view.needs);
  const map = isAllowed ? view.map : undefined;
  const situation = useWatcher(map === "past" ? address.parameters.asOf : undefined, caller.may("watchAlerts"));
  useEffect(() => void lastSeen.set(name, address.parameters), [name, address]);

  const panel = useRef<HTMLElement>(null);
  const subject = address.parameters.id ?? address.parameters.victim;
  const screen = `${name} ${subject} ${address.parameters.replaces}`;
  const title = [subject, view && t(view.title), "AIEM"].filter(Boolean).join(" · ");
  useEffect(() => void (document.title = title), [title]);

  // A keyboard or a screen reader goes on from the new screen, and not from the link that has gone.
  useEffect(() => {
    panel.current?.focus({ preventScroll: true });
    panel.current?.scrollTo(0, 0);
    scrollTo(0, 0);
    document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [screen]);

  return (
    <SituationContext value={situation}>
      <div className="app">
        <Header section={view?.under ?? name} />
        <div role="status">
          {situation.isLost && (
            <p className="banner">{t("The connection to the server is lost, so this may be out of date. Reconnecting…")}</p>
          )}
        </div>
        <div className={map ? "workspace with-map" : "workspace"}>
          <main ref={panel} tabIndex={0} className="panel">
            <div className="stack sheet">
              <Boundary key={screen}>
                {isAllowed ? (
                  <view.Component />
                ) : (
                  <Empty title={t(view ? "Your role does not have this page." : "There is no such page.")} level={1}>
                    <a href={href("")}>{t("Go to the start")}</a>
                  </Empty>
                )}
              </Boundary>
            </div>
          </main>
          <section className="map-side" aria-label={t("Map and history")} hidden={!map}>
            <Boundary>
              <Suspense fallback={<div className="map" />}>
                <MapView />
              </Suspense>
            </Boundary>
            {map === "past" && <TimeSlider />}
          </section>
        </div>
      </div>
    </SituationContext>
  );
}
