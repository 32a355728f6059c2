import { createParser } from "eventsource-parser";
import { sendTo } from "./client";
import type { FeedEvent, Page } from "./types";

// The server writes at least every 15 s, so a longer silence is a connection that has died unnoticed.
const longestSilenceMs = 40_000;

/** Follows a feed until the connection ends, and then throws. EventSource would do, but it cannot send a key. */
export async function streamFeed(feed: string, after: number, onOpen: () => void, onEvent: (event: FeedEvent) => void, stop: AbortSignal) {
  const silence = new AbortController();
  const startTimer = () => setTimeout(() => silence.abort(), longestSilenceMs);
  let timer = startTimer();
  try {
    const response = await sendTo(`feeds/${feed}?after=${after}`, {
      headers: { Accept: "text/event-stream" },
      signal: AbortSignal.any([stop, silence.signal]),
    });
    onOpen();
    const parser = createParser({ onEvent: (message) => onEvent(JSON.parse(message.data) as FeedEvent) });
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    let part = await reader.read();
    while (!part.done) {
      clearTimeout(timer);
      timer = startTimer();
      parser.feed(part.value);
      part = await reader.read();
    }

    throw new Error(`The ${feed} feed ended.`);
  } finally {
    clearTimeout(timer);
  }
}

/** Reads a feed up to its present end, without keeping a connection open. */
export async function pollFeed(feed: string, after: number, onEvent: (event: FeedEvent) => void, stop: AbortSignal) {
  let reached = after;
  while (true) {
    const response = await sendTo(`feeds/${feed}?after=${reached}&limit=1000`, { signal: withSilenceTimeout(stop) });
    const { items, next } = (await response.json()) as Page<FeedEvent>;
    items.forEach(onEvent);
    if (!next || items.length === 0) {
      return;
    }

    reached = items.at(-1)!.position!;
  }
}

/** For polling, so that a server which hangs counts as a lost connection. */
export const withSilenceTimeout = (stop: AbortSignal) => AbortSignal.any([stop, AbortSignal.timeout(longestSilenceMs)]);

/**
 * Lets only one tab stream. Over HTTP/1.1 all tabs share six connections, so three tabs with two streams each would hang.
 * Browsers offer locks only over HTTPS and on localhost. Elsewhere no tab gets the lock.
 */
export async function withFeedLock(work: (hasLock: boolean) => Promise<unknown>) {
  if ("locks" in navigator) {
    await navigator.locks.request("aiem.feeds", { ifAvailable: true }, (lock) => work(lock !== null));
  } else {
    await work(false);
  }
}
