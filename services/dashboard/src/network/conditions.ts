import type { Schemas } from "../api/types";
import { linkOf } from "./linkEnds";
import type { AlertSummary } from "./NetworkState";

/** A link's part in interference, the most serious first. */
export const conditions = ["interfered", "interfering", "unknown", "acknowledged"] as const;

export type Condition = (typeof conditions)[number];

/** Gives each link its most serious condition. */
export function conditionsOf(alerts: AlertSummary[], notEvaluated: Schemas["NotEvaluated"][]): Map<string, Condition> {
  const found = new Map<string, Condition>();
  function setIfAbsent(id: string, condition: Condition) {
    if (!found.has(id)) {
      found.set(id, condition);
    }
  }

  const open = alerts.filter((alert) => !alert.acknowledged);
  for (const alert of open) {
    found.set(linkOf(alert.victim), "interfered");
  }

  for (const alert of open) {
    for (const culprit of alert.culprits) {
      setIfAbsent(linkOf(culprit), "interfering");
    }
  }

  for (const gap of notEvaluated) {
    setIfAbsent(gap.subject, "unknown");
  }

  const acknowledged = alerts.filter((alert) => alert.acknowledged);
  for (const alert of acknowledged) {
    setIfAbsent(linkOf(alert.victim), "acknowledged");
    for (const culprit of alert.culprits) {
      setIfAbsent(linkOf(culprit), "acknowledged");
    }
  }

  return found;
}
