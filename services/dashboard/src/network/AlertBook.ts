import type { FeedEvent, Schemas } from "../api/types";
import type { BriefAlert } from "./situation";

/** The open alerts, kept up from two feeds that may overtake each other. */
export class AlertBook {
  private ordered: BriefAlert[];
  /** What has changed since they were last put in order. One that has closed is undefined. */
  private readonly news = new Map<string, BriefAlert | undefined>();
  private readonly lastHeard = new Map<string, string>();

  constructor(all: Schemas["MapAlerts"]) {
    this.ordered = all.victims.map((victim, at) => ({
      victim,
      worstMarginDb: all.worstMarginsDb[at]!,
      acknowledged: all.acknowledged[at]!,
      culprits: all.culprits[at]!,
    }));
  }

  /** Each event has the whole alert, so the latest wins. Within one transaction that is the acknowledgement. */
  apply(event: FeedEvent) {
    if (!("victim" in event)) {
      return;
    }

    // The server writes all times in UTC, and so they sort as text, down to the microseconds that a Date would lose.
    const order = `${event.at}${event.type === "AlertAcknowledged" ? 1 : 0}`;
    if (order < (this.lastHeard.get(event.victim) ?? "")) {
      return;
    }

    this.lastHeard.set(event.victim, order);
    if ("alert" in event) {
      const { victim, worstMarginDb, culprits, acknowledgement } = event.alert;
      this.news.set(victim, { victim, worstMarginDb, culprits, acknowledged: Boolean(acknowledgement) });
    } else {
      this.news.set(event.victim, undefined);
    }
  }

  /** The worst first, and the acknowledged ones last. What is nearly in order already is quick to sort. */
  inOrder(): BriefAlert[] {
    if (this.news.size > 0) {
      this.ordered = [
        ...this.ordered.filter((alert) => !this.news.has(alert.victim)),
        ...[...this.news.values()].filter((alert) => alert !== undefined),
      ].sort((one, other) => Number(one.acknowledged) - Number(other.acknowledged) || one.worstMarginDb - other.worstMarginDb);
      this.news.clear();
    }

    return this.ordered;
  }
}
