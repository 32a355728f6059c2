import { ApiError, hasStatus } from "../api/ApiError";
import { api, body, positionsOf } from "../api/client";
import { pollFeed, streamFeed, withFeedLock, withSilenceTimeout } from "../api/feed";
import { queryClient, writeCount } from "../api/queryClient";
import type { FeedEvent, Schemas } from "../api/types";
import { conditionsOf } from "./conditions";
import { emptyNetworkState, type LinkSummary, type NetworkState } from "./NetworkState";
import { OpenAlerts } from "./OpenAlerts";

const pollMs = 2000;
const retryMs = 1000;
const firstAlertCount = 50;
const alertFeeds = ["alerts", "acknowledgements"];
const fatalStatuses = [400, 401, 403];

// Changes are published in batches. The wait grows with the cost of the last batch, so that a national register stays responsive.
const minBatchMs = 60;
const waitPerWork = 4;

let lastRevision = 0;

/**
 * Keeps a NetworkState current. Alerts are streamed. Links are polled, because not every role may follow their feed.
 * After a lost connection each goes on from its last position, so nothing is missed.
 */
export class NetworkSync {
  private state: NetworkState;
  private linksPosition?: number;
  private alertPositions?: Record<string, number>;
  private notEvaluatedPositions?: string;
  private openAlerts?: OpenAlerts;
  private areAlertsStale = false;
  private readonly offlineLoops = new Set<string>();
  /** Aborted when this page writes, which ends the wait for the next poll. */
  private wake = new AbortController();
  private publishTimer?: number;
  private lastPublishMs = 0;
  private isLoaded = false;

  constructor(
    private readonly asOf: string | undefined,
    private readonly withAlerts: boolean,
    private readonly show: (update: (shown: NetworkState) => NetworkState) => void,
    private readonly signal: AbortSignal,
  ) {
    this.state = { ...emptyNetworkState, asOf, alerts: withAlerts ? undefined : [] };
  }

  start() {
    const unsubscribe = writeCount.subscribe(() => this.wake.abort());
    this.signal.addEventListener("abort", unsubscribe);
    void this.runLoop("links", () => this.readLinks());
    if (this.withAlerts) {
      void this.runLoop("alerts", () => this.readAlerts());
      void this.runLoop("not evaluated", () => this.readNotEvaluated());
    }
  }

  /** For the present, repeats a read for ever. For the past, repeats it until it succeeds. */
  private async runLoop(name: string, read: () => Promise<void>) {
    while (!this.signal.aborted) {
      if (this.wake.signal.aborted) {
        this.wake = new AbortController();
      }

      // Taken before the read, so that a write during the read also ends the wait.
      const woken = this.wake.signal;
      try {
        await read();
        this.setOffline(name, false);
        if (this.asOf) {
          return;
        }

        await delay(pollMs, AbortSignal.any([this.signal, woken]));
      } catch (error) {
        if (error instanceof ApiError && fatalStatuses.includes(error.status)) {
          this.update({ failure: error });
          return;
        }

        this.setOffline(name, true);
        await delay(retryMs, this.signal);
      }
    }
  }

  private async readLinks() {
    const since = this.linksPosition;
    const signal = since === undefined ? this.signal : withSilenceTimeout(this.signal);
    const changes = await body(api.GET("/api/v1/map/links", { params: { query: { asOf: this.asOf, since } }, signal }));
    this.linksPosition = changes.position;
    if (!changes.isWhole && changes.ids.length === 0) {
      return;
    }

    const links = new Map<string, LinkSummary>(changes.isWhole ? [] : this.state.links);
    for (let index = 0; index < changes.ids.length; index++) {
      const link = linkAt(changes, index);
      links.set(link.id, link);
    }

    this.update({ links, firstAt: changes.firstAt ?? undefined });
  }

  private async readAlerts() {
    if (!this.state.firstAlerts && !this.asOf) {
      const first = await body(api.GET("/api/v1/map/alerts", { params: { query: { limit: firstAlertCount } }, signal: this.signal }));
      this.update({ firstAlerts: new OpenAlerts(first).sorted() });
    }

    if (!this.alertPositions) {
      const { data, response } = await api.GET("/api/v1/map/alerts", { params: { query: { asOf: this.asOf } }, signal: this.signal });
      this.openAlerts = new OpenAlerts(data!);
      this.alertPositions = positionsOf(response);
      this.areAlertsStale = true;
      this.schedulePublish();
    }

    if (!this.asOf) {
      await this.readAlertFeeds(this.alertPositions);
    }
  }

  private async readAlertFeeds(positions: Record<string, number>) {
    // When one feed fails, the other is stopped too.
    const ended = new AbortController();
    const stop = AbortSignal.any([this.signal, ended.signal]);
    try {
      await withFeedLock((hasLock) => Promise.all(alertFeeds.map((feed) => this.readAlertFeed(feed, positions, hasLock, stop))));
    } catch (error) {
      // The feed no longer has that position, as after an older backup was restored, so all alerts must be read again.
      if (hasStatus(error, 409)) {
        this.alertPositions = undefined;
      }

      throw error;
    } finally {
      ended.abort();
    }
  }

  private readAlertFeed(feed: string, positions: Record<string, number>, mayStream: boolean, stop: AbortSignal) {
    const onEvent = (event: FeedEvent) => {
      this.openAlerts?.apply(event);
      positions[feed] = event.position!;
      this.areAlertsStale = true;
      this.schedulePublish();
    };
    const after = positions[feed] ?? 0;
    if (mayStream) {
      return streamFeed(feed, after, () => this.setOffline("alerts", false), onEvent, stop);
    }

    return pollFeed(feed, after, onEvent, stop);
  }

  /** This also raises the revision after a change of patterns or rules that changed no alert. */
  private async readNotEvaluated() {
    const { data, response } = await api.GET("/api/v1/alerts", { params: { query: { asOf: this.asOf, limit: 1 } }, signal: this.signal });
    const positions = JSON.stringify(positionsOf(response));
    if (positions === this.notEvaluatedPositions) {
      return;
    }

    const count = data!.notEvaluated;
    let items: Schemas["NotEvaluated"][] = [];
    if (count > 0 && !this.asOf) {
      const page = await body(api.GET("/api/v1/not-evaluated", { params: { query: { limit: 1000 } }, signal: this.signal }));
      items = page.items;
    }

    if (JSON.stringify(items) !== JSON.stringify(this.state.notEvaluated?.items ?? [])) {
      this.areAlertsStale = true;
    }

    this.update({ notEvaluated: { count, items } });
    this.notEvaluatedPositions = positions;
  }

  private setOffline(loop: string, isOffline: boolean) {
    if (this.offlineLoops.has(loop) === isOffline) {
      return;
    }

    if (isOffline) {
      this.offlineLoops.add(loop);
    } else {
      this.offlineLoops.delete(loop);
    }

    this.update({ isOffline: this.offlineLoops.size > 0 });
    if (this.offlineLoops.size === 0) {
      void queryClient.invalidateQueries();
    }
  }

  private update(changes: Partial<NetworkState>) {
    this.state = { ...this.state, ...changes };
    this.schedulePublish();
  }

  private schedulePublish() {
    if (this.publishTimer === undefined) {
      const waitMs = this.isLoaded ? Math.max(minBatchMs, waitPerWork * this.lastPublishMs) : 0;
      this.publishTimer = window.setTimeout(() => this.publish(), waitMs);
    }
  }

  private publish() {
    this.publishTimer = undefined;
    if (this.signal.aborted) {
      return;
    }

    const started = performance.now();
    if (this.areAlertsStale && this.openAlerts) {
      const alerts = this.openAlerts.sorted();
      this.state = { ...this.state, alerts, conditions: conditionsOf(alerts, this.state.notEvaluated?.items ?? []) };
      this.areAlertsStale = false;
    }

    this.lastPublishMs = performance.now() - started;
    lastRevision++;
    const next = { ...this.state, revision: lastRevision };
    const isLoaded = Boolean((next.links && next.alerts) || next.failure);
    this.isLoaded = isLoaded;
    this.show((shown) => {
      const isLoadingAnotherTime = !isLoaded && shown.asOf !== next.asOf;
      return isLoadingAnotherTime ? { ...shown, isOffline: next.isOffline } : next;
    });
  }
}

/** The server sends links as parallel arrays, which keeps a national register small. */
function linkAt(columns: Schemas["MapLinks"], index: number): LinkSummary {
  const { sites, coordinatesDeg } = columns;
  return {
    id: columns.ids[index]!,
    status: columns.statuses[index]!,
    licensee: columns.licensees[index]!,
    frequencyMHz: columns.frequenciesMHz[index]!,
    sites: [sites[2 * index]!, sites[2 * index + 1]!],
    a: [coordinatesDeg[4 * index]!, coordinatesDeg[4 * index + 1]!],
    b: [coordinatesDeg[4 * index + 2]!, coordinatesDeg[4 * index + 3]!],
  };
}

/** Ends early if the signal is aborted. */
async function delay(ms: number, signal: AbortSignal) {
  const over = AbortSignal.any([signal, AbortSignal.timeout(ms)]);
  if (!over.aborted) {
    await new Promise((resolve) => over.addEventListener("abort", resolve));
  }
}
