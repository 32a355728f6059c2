import { useMemo } from "react";
import { t, type Phrase } from "../language/translate";
import { useAddress } from "../navigation/address";
import { EmptyRegister } from "../network/EmptyRegister";
import { isFiltered } from "../network/filter";
import { Filters } from "../network/Filters";
import { linkOf } from "../network/linkEnds";
import { useNetwork, type AlertSummary, type LinkSummary, type NetworkState } from "../network/NetworkState";
import { useFilter } from "../network/useFilter";
import { EmptyState } from "../ui/EmptyState";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Loading } from "../ui/Loading";
import { PageTitle } from "../ui/PageTitle";
import { ShowMore } from "../ui/ShowMore";
import { WorkbookButton } from "../ui/WorkbookButton";
import { AlertRow } from "./AlertRow";
import { NotEvaluated } from "./NotEvaluated";

export function AlertList() {
  const { alerts, firstAlerts, links } = useNetwork();
  const filter = useFilter();
  const hasFilter = isFiltered(useAddress().parameters);
  const shown = useMemo(() => {
    if (!hasFilter) {
      return alerts ?? firstAlerts;
    }

    return alerts && links && filterAlerts(alerts, links, filter);
  }, [alerts, firstAlerts, links, filter, hasFilter]);

  const rows = () => [
    [t("Victim"), t("Licensee"), t("Margin (dB)"), t("Culprits"), t("Acknowledged")],
    ...(shown ?? []).map((alert) => [
      alert.victim,
      links?.get(linkOf(alert.victim))?.licensee,
      alert.worstMarginDb,
      alert.culprits.join(", "),
      alert.acknowledged,
    ]),
  ];
  return (
    <>
      <PageTitle actions={Boolean(alerts && shown?.length) && <WorkbookButton name="alerts" rows={rows} />}>{t("Alerts")}</PageTitle>
      {links?.size !== 0 && <Filters />}
      <NotEvaluated />
      <Results shown={shown} />
    </>
  );
}

/** Keeps an alert if the link of its victim, or of one of its culprits, meets the filter. */
function filterAlerts(alerts: AlertSummary[], links: ReadonlyMap<string, LinkSummary>, filter: (link: LinkSummary) => boolean) {
  const keptIds = new Set([...links.values()].filter(filter).map((link) => link.id));
  const isKept = (end: string) => keptIds.has(linkOf(end));
  return alerts.filter((alert) => isKept(alert.victim) || alert.culprits.some(isKept));
}

function Results({ shown }: { shown?: AlertSummary[] }) {
  const network = useNetwork();
  const { alerts, links, notEvaluated, failure } = network;
  const acknowledged = useMemo(() => shown?.filter((alert) => alert.acknowledged).length ?? 0, [shown]);
  if (failure) {
    return <ErrorNotice error={failure} />;
  }

  const canExplainEmptyList = links && notEvaluated;
  if (!shown || (shown.length === 0 && !canExplainEmptyList)) {
    return <Loading />;
  }

  if (links?.size === 0) {
    return <EmptyRegister />;
  }

  if (shown.length === 0) {
    return <EmptyState title={t(whyEmpty(network))} />;
  }

  return (
    <>
      <p className="faint" role="status">
        {alerts ? t("Open: {0}. Acknowledged: {1}.", shown.length - acknowledged, acknowledged) : t("Loading…")}
      </p>
      <ShowMore items={shown}>
        {(some) => (
          <ul className="items" aria-label={t("Open alerts")}>
            {some.map((alert) => (
              <AlertRow key={alert.victim} alert={alert} />
            ))}
          </ul>
        )}
      </ShowMore>
    </>
  );
}

function whyEmpty({ alerts, notEvaluated }: NetworkState): Phrase {
  if (alerts?.length) {
    return "No alert meets the filters.";
  }

  return notEvaluated?.count ? "No open alerts among the links that could be evaluated." : "No open alerts.";
}
