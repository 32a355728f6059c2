import { statusNames } from "../api/names";
import type { LinkStatus } from "../api/types";
import { t } from "../language/translate";
import { Badge, type Tone } from "../ui/Badge";
import { looks } from "./linkStyles";
import { useSituation, type Condition } from "./situation";

const conditionTones: Record<Condition, Tone> = { interfered: "bad", interfering: "warning", unknown: "unknown", acknowledged: "plain" };

const statusTones: Record<LinkStatus, Tone> = { licensed: "info", proposed: "good", rejected: "plain", retired: "plain" };

export const ConditionBadge = ({ condition }: { condition: Condition }) => (
  <Badge tone={conditionTones[condition]}>
    <span aria-hidden>{looks[condition].mark} </span>
    {t(looks[condition].name)}
  </Badge>
);

export const StatusBadge = ({ status }: { status: LinkStatus }) => <Badge tone={statusTones[status]}>{t(statusNames[status])}</Badge>;

/** A link's status, and what it has to do with harm. */
export function LinkBadges({ id, status }: { id: string; status?: LinkStatus }) {
  const { links, conditions } = useSituation();
  const known = status ?? links?.get(id)?.status;
  const condition = conditions.get(id);
  return (
    <span className="badges">
      {condition && <ConditionBadge condition={condition} />}
      {known && <StatusBadge status={known} />}
    </span>
  );
}
