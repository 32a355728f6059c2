import type { ReactNode } from "react";
import type { LinkStatus, Schemas } from "../api/types";
import { statusNames } from "../language/names";
import { t } from "../language/translate";
import { looks } from "../map/looks";
import { useSituation, type Condition } from "../network/situation";

export type Tone = "bad" | "warning" | "unknown" | "good" | "plain" | "info";

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }) => <span className={`badge ${tone}`}>{children}</span>;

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
  const [known, condition] = [status ?? links?.get(id)?.status, conditions.get(id)];
  return (
    <span className="badges">
      {condition && <ConditionBadge condition={condition} />}
      {known && <StatusBadge status={known} />}
    </span>
  );
}

export const outcomeNames = {
  clear: "Clear",
  harmful: "Causes harm",
  notEvaluated: "Not evaluated",
  unapproved: "Antenna not approved",
} as const;

const outcomeLooks = { clear: ["good", "✓"], harmful: ["bad", "!"], notEvaluated: ["unknown", "?"], unapproved: ["warning", "×"] } as const;

export function OutcomeBadge({ outcome }: { outcome: Schemas["ExaminationOutcome"] }) {
  const [tone, mark] = outcomeLooks[outcome];
  return (
    <Badge tone={tone}>
      <span aria-hidden>{mark} </span>
      {t(outcomeNames[outcome])}
    </Badge>
  );
}
