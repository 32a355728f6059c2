import type { Schemas } from "../api/types";
import { t } from "../language/translate";
import { Badge } from "../ui/Badge";

export const outcomeNames = {
  clear: "Clear",
  harmful: "Causes harm",
  notEvaluated: "Not evaluated",
  unapproved: "Antenna not approved",
} as const;

const outcomeStyles = {
  clear: ["good", "✓"],
  harmful: ["bad", "!"],
  notEvaluated: ["unknown", "?"],
  unapproved: ["warning", "×"],
} as const;

export function OutcomeBadge({ outcome }: { outcome: Schemas["ExaminationOutcome"] }) {
  const [tone, mark] = outcomeStyles[outcome];
  return (
    <Badge tone={tone}>
      <span aria-hidden>{mark} </span>
      {t(outcomeNames[outcome])}
    </Badge>
  );
}
