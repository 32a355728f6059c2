import type { Schemas } from "../api/types";
import { t } from "../language/translate";
import { Badge } from "../ui/Badge";

const outcomes = {
  passes: ["good", "✓", "Passes"],
  fails: ["bad", "!", "Fails"],
  notEvaluated: ["unknown", "?", "Not evaluated"],
} as const;

export function CheckBadge({ outcome }: Pick<Schemas["AntennaCheck"], "outcome">) {
  const [tone, mark, name] = outcomes[outcome];
  return (
    <Badge tone={tone}>
      <span aria-hidden>{mark} </span>
      {t(name)}
    </Badge>
  );
}
