import { useMemo } from "react";
import { decibels } from "../language/format";
import { t } from "../language/translate";
import { EmptyRegister } from "../network/EmptyRegister";
import { isFiltered } from "../network/filter";
import { Filters, useFilter } from "../network/Filters";
import { endOf, linkOf, useSituation, type BriefAlert } from "../network/situation";
import { hrefThen, useAddress } from "../shell/address";
import { ConditionBadge } from "../ui/Badge";
import { Download } from "../ui/Download";
import { Some, Title } from "../ui/Lists";
import { Empty, Failure, Loading } from "../ui/States";
import { NotEvaluated } from "./NotEvaluated";

const culpritsNamed = 3;

export function AlertList() {
  const [{ alerts, firstAlerts, links, notEvaluated, failure }, filter, hasFilter] = [
    useSituation(),
    useFilter(),
    isFiltered(useAddress().parameters),
  ];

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

export function AlertRow({ alert }: { alert: BriefAlert }) {
  const link = useSituation().links?.get(linkOf(alert.victim));
  const more = alert.culprits.length - culpritsNamed;
  return (
    <li>
      <a className={alert.acknowledged ? "item" : "item harmed"} href={hrefThen("alert", { victim: alert.victim })}>
        <span className="row spread">
          <strong>{alert.victim}</strong>
          {alert.acknowledged && <ConditionBadge condition="acknowledged" />}
          <strong className="margin">{decibels(alert.worstMarginDb)}</strong>
        </span>
        <span className="faint">{[link?.sites[endOf(alert.victim) === "a" ? 0 : 1], link?.licensee].filter(Boolean).join(" · ")}</span>
        <span>
          {t("From {0}", alert.culprits.slice(0, culpritsNamed).join(", "))} {more > 0 && t("and {0} more", more)}
        </span>
      </a>
    </li>
  );
}
