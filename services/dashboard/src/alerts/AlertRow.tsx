import { formatDecibels } from "../language/format";
import { t } from "../language/translate";
import { hrefAtShownTime } from "../navigation/address";
import { ConditionBadge } from "../network/LinkBadges";
import { endOf, linkOf, siteAt } from "../network/linkEnds";
import { useNetwork, type AlertSummary } from "../network/NetworkState";

const culpritsNamed = 3;

export function AlertRow({ alert }: { alert: AlertSummary }) {
  const link = useNetwork().links?.get(linkOf(alert.victim));
  const more = alert.culprits.length - culpritsNamed;
  return (
    <li>
      <a className={alert.acknowledged ? "item" : "item harmed"} href={hrefAtShownTime("alert", { victim: alert.victim })}>
        <span className="row spread">
          <strong>{alert.victim}</strong>
          {alert.acknowledged && <ConditionBadge condition="acknowledged" />}
          <strong className="margin">{formatDecibels(alert.worstMarginDb)}</strong>
        </span>
        <span className="faint">{[siteAt(link, endOf(alert.victim)), link?.licensee].filter(Boolean).join(" · ")}</span>
        <span>
          {t("From {0}", alert.culprits.slice(0, culpritsNamed).join(", "))} {more > 0 && t("and {0} more", more)}
        </span>
      </a>
    </li>
  );
}
