import { statusNames } from "../api/names";
import type { LinkStatus } from "../api/types";
import { t } from "../language/translate";
import { Badge, type Tone } from "../ui/Badge";
import type { Condition } from "./conditions";
import { linkStyles } from "./linkStyles";
import { useNetwork } from "./NetworkState";

const conditionTones: Record<Condition, Tone> = { interfered: "bad", interfering: "warning", unknown: "unknown", acknowledged: "plain" };

const statusTones: Record<LinkStatus, Tone> = { licensed: "info", proposed: "good", rejected: "plain", retired: "plain" };

export const ConditionBadge = ({ condition }: { condition: Condition }) => (
  <Badge tone={conditionTones[condition]}>
    <span aria-hidden>{linkStyles[condition].mark} </span>
    {t(linkStyles[condition].name)}
  </Badge>
);

export const StatusBadge = ({ status }: { status: LinkStatus }) => <Badge tone={statusTones[status]}>{t(statusNames[status])}</Badge>;

/** A link's condition and status. */
export function LinkBadges({ id, status }: { id: string; status?: LinkStatus }) {
  const { links, conditions } = useNetwork();
  const shownStatus = status ?? links?.get(id)?.status;
  const condition = conditions.get(id);
  return (
    <span className="badges">
      {condition && <ConditionBadge condition={condition} />}
      {shownStatus && <StatusBadge status={shownStatus} />}
    </span>
  );
}
