import { useEffect, useState } from "react";
import { api, body, positionsOf, Problem } from "../api/client";
import { catchUp, follow, impatient, inOneTab } from "../api/feed";
import { queries, writes } from "../api/queries";
import type { FeedEvent } from "../api/types";
import { AlertBook } from "./AlertBook";
import { conditionsOf, nothingYet, type BriefLink, type Situation } from "./situation";

const pollMs = 2000;
const retryMs = 1000;
const firstAlerts = 50;

// A burst of events is drawn once, and a national register is left time to answer the mouse between two drawings.
const gatherMs = 60;
const restPerWork = 4;

/** Until another time has arrived, the last one stays on the screen. */
export function useWatcher(asOf: string | undefined, withAlerts: boolean): Situation {
  const [situation, setSituation] = useState(nothingYet);
  useEffect(() => {
    const stop = new AbortController();
    new Watcher(asOf, withAlerts, setSituation, stop.signal).start();
    return () => stop.abort();
  }, [asOf, withAlerts]);
  return situation;
}

let revisions = 0;

/**
 * Keeps a situation current. Alerts come live. Links are asked for, since not every role may follow their feed. After a lost connection
 * each goes on from its position, so nothing is missed.
 */
class Watcher {
  private situation: Situation;
  private book?: AlertBook;
  private areAlertsStale = false;
  private readonly lost = new Set<string>();
  private wake = new AbortController();
  private timer?: number;
  private workMs = 0;
  private isFilled = false;

  constructor(
    private readonly asOf: string | undefined,
    private readonly withAlerts: boolean,
    private readonly show: (update: (shown: Situation) => Situation) => void,
    private readonly signal: AbortSignal,
  ) {
    this.situation = { ...nothingYet, asOf, alerts: withAlerts ? undefined : [] };
  }

  start() {
    const unsubscribe = writes.subscribe(() => this.wake.abort());
    this.signal.addEventListener("abort", unsubscribe);
    void this.keep("links", this.linkReader());
    if (this.withAlerts) {
      void this.keep("alerts", this.alertReader());
      void this.keep("gaps", this.gapReader());
    }
  }

  /** Runs a step again and again for the present, and until it succeeds for the past. */
  private async keep(name: string, step: () => Promise<void>) {
    while (!this.signal.aborted) {
      const woken = this.wake.signal.aborted ? (this.wake = new AbortController()).signal : this.wake.signal;
      try {
        await step();
        this.setLost(name, false);
        if (this.asOf) {
          return;
        }

        await pause(pollMs, AbortSignal.any([this.signal, woken]));
      } catch (error) {
        if (error instanceof Problem && [400, 401, 403].includes(error.status)) {
          return this.change({ failure: error });
        }

        this.setLost(name, true);
        await pause(retryMs, this.signal);
      }
    }
  }

  private linkReader() {
    let since: number | undefined;
    return async () => {
      const signal = since === undefined ? this.signal : impatient(this.signal);
      const news = await body(api.GET("/api/v1/map/links", { params: { query: { asOf: this.asOf, since } }, signal }));
      since = news.position;
      if (news.isWhole || news.ids.length > 0) {
        const links = new Map<string, BriefLink>(news.isWhole ? [] : this.situation.links);
        const degrees = news.coordinatesDeg;
        news.ids.forEach((id, at) =>
          links.set(id, {
            id,
            status: news.statuses[at]!,
            licensee: news.licensees[at]!,
            frequencyMHz: news.frequenciesMHz[at]!,
            sites: [news.sites[2 * at]!, news.sites[2 * at + 1]!],
            a: [degrees[4 * at]!, degrees[4 * at + 1]!],
            b: [degrees[4 * at + 2]!, degrees[4 * at + 3]!],
          }),
        );
        this.change({ links, firstAt: news.firstAt ?? undefined });
      }
    };
  }

  private alertReader() {
    let positions: Record<string, number> | undefined;
    return async () => {
      if (!this.situation.firstAlerts && !this.asOf) {
        const first = await body(api.GET("/api/v1/map/alerts", { params: { query: { limit: firstAlerts } }, signal: this.signal }));
        this.change({ firstAlerts: new AlertBook(first).inOrder() });
      }

      if (!positions) {
        const { data, response } = await api.GET("/api/v1/map/alerts", { params: { query: { asOf: this.asOf } }, signal: this.signal });
        [this.book, positions, this.areAlertsStale] = [new AlertBook(data!), positionsOf(response), true];
        this.change({});
      }

      const reached = positions;
      const ended = new AbortController();
      const stop = AbortSignal.any([this.signal, ended.signal]);
      const read = (feed: string, isLive: boolean) => {
        const onEvent = (event: FeedEvent) => {
          this.book?.apply(event);
          [reached[feed], this.areAlertsStale] = [event.position!, true];
          this.change({});
        };
        const after = reached[feed] ?? 0;
        return isLive ? follow(feed, after, () => this.setLost("alerts", false), onEvent, stop) : catchUp(feed, after, onEvent, stop);
      };
      try {
        await inOneTab((isChosen) => Promise.all((this.asOf ? [] : ["alerts", "acknowledgements"]).map((feed) => read(feed, isChosen))));
      } catch (error) {
        // The feed no longer has that position, as after an older backup was restored.
        positions = error instanceof Problem && error.status === 409 ? undefined : positions;
        throw error;
      } finally {
        ended.abort();
      }
    };
  }

  /** It also shows up a change of patterns or rules that moved no alert. */
  private gapReader() {
    let seen: string | undefined;
    return async () => {
      const { data, response } = await api.GET("/api/v1/alerts", { params: { query: { asOf: this.asOf, limit: 1 } }, signal: this.signal });
      const count = data!.notEvaluated;
      const reached = JSON.stringify(positionsOf(response));
      if (reached !== seen) {
        const page =
          count > 0 &&
          !this.asOf &&
          (await body(api.GET("/api/v1/not-evaluated", { params: { query: { limit: 1000 } }, signal: this.signal })));
        const notEvaluated = { count, items: page ? page.items : [] };
        this.areAlertsStale ||= JSON.stringify(notEvaluated.items) !== JSON.stringify(this.situation.notEvaluated?.items ?? []);
        this.change({ notEvaluated });
        seen = reached;
      }
    };
  }

  private setLost(name: string, isLost: boolean) {
    if (this.lost.has(name) !== isLost) {
      this.lost[isLost ? "add" : "delete"](name);
      this.change({ isLost: this.lost.size > 0 });
      if (this.lost.size === 0) {
        void queries.invalidateQueries();
      }
    }
  }

  private change(changes: Partial<Situation>) {
    this.situation = { ...this.situation, ...changes };
    this.timer ??= window.setTimeout(() => this.publish(), this.isFilled ? Math.max(gatherMs, restPerWork * this.workMs) : 0);
  }

  private publish() {
    this.timer = undefined;
    if (this.signal.aborted) {
      return;
    }

    const started = performance.now();
    if (this.areAlertsStale && this.book) {
      const alerts = this.book.inOrder();
      this.situation = { ...this.situation, alerts, conditions: conditionsOf(alerts, this.situation.notEvaluated?.items ?? []) };
      this.areAlertsStale = false;
    }

    this.workMs = performance.now() - started;
    const next = { ...this.situation, revision: ++revisions };
    const isReady = (this.isFilled = Boolean((next.links && next.alerts) || next.failure));
    this.show((shown) => (isReady || shown.asOf === next.asOf ? next : { ...shown, isLost: next.isLost }));
  }
}

function pause(ms: number, signal: AbortSignal) {
  const over = AbortSignal.any([signal, AbortSignal.timeout(ms)]);
  return over.aborted ? Promise.resolve() : new Promise((resume) => over.addEventListener("abort", resume));
}
