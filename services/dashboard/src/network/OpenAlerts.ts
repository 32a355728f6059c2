import type { FeedEvent, Schemas } from "../api/types";
import type { AlertSummary } from "./NetworkState";

/** The open alerts, updated from two feeds whose events may arrive out of order. */
export class OpenAlerts {
  private ordered: AlertSummary[];
  /** The changes since the last sort, by victim. A closed alert is undefined. */
  private readonly pending = new Map<string, AlertSummary | undefined>();
  private readonly lastOrder = new Map<string, string>();

  constructor(all: Schemas["MapAlerts"]) {
    this.ordered = all.victims.map((victim, at) => ({
      victim,
      worstMarginDb: all.worstMarginsDb[at]!,
      acknowledged: all.acknowledged[at]!,
      culprits: all.culprits[at]!,
    }));
  }

  /** Each event carries the whole alert, so the latest wins. If two have the same time, the acknowledgement counts as the later. */
  apply(event: FeedEvent) {
    if (!("victim" in event)) {
      return;
    }

    // The server writes all times in UTC, and so they sort as text, down to the microseconds that a Date would lose.
    const order = `${event.at}${event.type === "AlertAcknowledged" ? 1 : 0}`;
    if (order < (this.lastOrder.get(event.victim) ?? "")) {
      return;
    }

    this.lastOrder.set(event.victim, order);
    if ("alert" in event) {
      const { victim, worstMarginDb, culprits, acknowledgement } = event.alert;
      this.pending.set(victim, { victim, worstMarginDb, culprits, acknowledged: Boolean(acknowledgement) });
    } else {
      this.pending.set(event.victim, undefined);
    }
  }

  /** The worst first, and the acknowledged ones last. The last order is reused, because a nearly sorted list is quick to sort. */
  sorted(): AlertSummary[] {
    if (this.pending.size > 0) {
      const unchanged = this.ordered.filter((alert) => !this.pending.has(alert.victim));
      const changed = [...this.pending.values()].filter((alert) => alert !== undefined);
      this.ordered = unchanged.concat(changed).sort(compareAlerts);
      this.pending.clear();
    }

    return this.ordered;
  }
}

function compareAlerts(one: AlertSummary, other: AlertSummary): number {
  if (one.acknowledged !== other.acknowledged) {
    return one.acknowledged ? 1 : -1;
  }

  return one.worstMarginDb - other.worstMarginDb;
}
