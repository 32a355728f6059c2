import { decibels } from "../language/format";
import { t } from "../language/translate";
import { hrefThen } from "../navigation/address";
import { ConditionBadge } from "../network/LinkBadges";
import { endOf, linkOf, useSituation, type BriefAlert } from "../network/situation";

const culpritsNamed = 3;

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
