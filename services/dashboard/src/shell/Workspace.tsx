import { lazy, Suspense, useEffect, useRef } from "react";
import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import { TimeSlider } from "../map/TimeSlider";
import { href, lastParameters, useAddress, type AddressParameters } from "../navigation/address";
import { NetworkContext } from "../network/NetworkState";
import { useNetworkSync } from "../network/useNetworkSync";
import { EmptyState } from "../ui/EmptyState";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Header } from "./Header";
import { views, type View } from "./views";

// The map's library is most of the download, and the lists need not wait for it.
const MapView = lazy(() => import("../map/MapView"));

export function Workspace() {
  const caller = useCaller();
  const address = useAddress();
  const home = caller.may("watchAlerts") ? "alerts" : "links";
  const name = address.view || home;
  const view = findView(name, address.parameters);
  const isAllowed = view !== undefined && caller.may(view.needs);
  const map = isAllowed ? view.map : undefined;
  const network = useNetworkSync(map === "past" ? address.parameters.asOf : undefined, caller.may("watchAlerts"));
  useEffect(() => {
    lastParameters.set(name, address.parameters);
  }, [name, address]);

  const panel = useRef<HTMLElement>(null);
  const subject = address.parameters.id ?? address.parameters.victim;
  const screen = `${name} ${subject} ${address.parameters.replaces}`;
  const title = [subject, view && t(view.title), "AIEM"].filter(Boolean).join(" · ");
  useEffect(() => {
    document.title = title;
  }, [title]);

  // Focus moves to the new screen, so that a keyboard or a screen reader does not stay on a link that has gone.
  useEffect(() => {
    panel.current?.focus({ preventScroll: true });
    panel.current?.scrollTo(0, 0);
    scrollTo(0, 0);
    document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [screen]);

  return (
    <NetworkContext value={network}>
      <div className="app">
        <Header section={view?.under ?? name} />
        <div role="status">
          {network.isOffline && (
            <p className="banner">{t("The connection to the server is lost, so this may be out of date. Reconnecting…")}</p>
          )}
        </div>
        <div className={map ? "workspace with-map" : "workspace"}>
          <main ref={panel} tabIndex={0} className="panel">
            <div className="stack sheet">
              <ErrorBoundary key={screen}>{isAllowed ? <view.Component /> : <UnavailablePage exists={view !== undefined} />}</ErrorBoundary>
            </div>
          </main>
          <section className="map-side" aria-label={t("Map and history")} hidden={!map}>
            <ErrorBoundary>
              <Suspense fallback={<div className="map" />}>
                <MapView />
              </Suspense>
            </ErrorBoundary>
            {map === "past" && <TimeSlider />}
          </section>
        </div>
      </div>
    </NetworkContext>
  );
}

function findView(name: string, parameters: AddressParameters): View | undefined {
  const view = views.get(name);
  if (view?.requiredParameter && !parameters[view.requiredParameter]) {
    return undefined;
  }

  return view;
}

const UnavailablePage = ({ exists }: { exists: boolean }) => (
  <EmptyState title={t(exists ? "Your role does not have this page." : "There is no such page.")} level={1}>
    <a href={href("")}>{t("Go to the start")}</a>
  </EmptyState>
);
