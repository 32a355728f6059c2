import { useMemo } from "react";
import { t } from "../language/translate";
import { useAddress } from "../navigation/address";
import { EmptyRegister } from "../network/EmptyRegister";
import { isFiltered } from "../network/filter";
import { Filters, useFilter } from "../network/Filters";
import { linkOf, useSituation } from "../network/situation";
import { Download } from "../ui/Download";
import { Some, Title } from "../ui/Lists";
import { Empty, Failure, Loading } from "../ui/States";
import { AlertRow } from "./AlertRow";
import { NotEvaluated } from "./NotEvaluated";

export function AlertList() {
  const { alerts, firstAlerts, links, notEvaluated, failure } = useSituation();
  const filter = useFilter();
  const hasFilter = isFiltered(useAddress().parameters);

  // An alert is kept if its victim or one of its culprits is.
  const shown = useMemo(() => {
    const kept = hasFilter && links && new Set([...links.values()].filter(filter).map((link) => link.id));
    return !hasFilter
      ? (alerts ?? firstAlerts)
      : kept
        ? alerts?.filter((alert) => kept.has(linkOf(alert.victim)) || alert.culprits.some((culprit) => kept.has(linkOf(culprit))))
        : undefined;
  }, [alerts, firstAlerts, links, filter, hasFilter]);
  const acknowledged = useMemo(() => shown?.filter((alert) => alert.acknowledged).length ?? 0, [shown]);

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
      <Title actions={Boolean(alerts && shown?.length) && <Download name="alerts" rows={rows} />}>{t("Alerts")}</Title>
      {links?.size !== 0 && <Filters />}
      <NotEvaluated />
      {failure ? (
        <Failure error={failure} />
      ) : !shown || (shown.length === 0 && (!links || !notEvaluated)) ? (
        <Loading />
      ) : links?.size === 0 ? (
        <EmptyRegister />
      ) : shown.length === 0 ? (
        <Empty
          title={t(
            alerts?.length
              ? "No alert meets the filters."
              : notEvaluated?.count
                ? "No open alerts among the links that could be evaluated."
                : "No open alerts.",
          )}
        />
      ) : (
        <>
          <p className="faint" role="status">
            {alerts ? t("Open: {0}. Acknowledged: {1}.", shown.length - acknowledged, acknowledged) : t("Loading…")}
          </p>
          <Some items={shown}>
            {(some) => (
              <ul className="items" aria-label={t("Open alerts")}>
                {some.map((alert) => (
                  <AlertRow key={alert.victim} alert={alert} />
                ))}
              </ul>
            )}
          </Some>
        </>
      )}
    </>
  );
}
