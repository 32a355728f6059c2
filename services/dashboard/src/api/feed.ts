import { createParser } from "eventsource-parser";
import { sendTo } from "./client";
import type { FeedEvent, Page } from "./types";

// The server writes at least every 15 s, so a longer silence is a connection that died without a word.
const longestSilenceMs = 40_000;

/** Follows a feed until the connection ends, and then throws. EventSource would do, but it cannot send a key. */
export async function follow(feed: string, after: number, onOpen: () => void, onEvent: (event: FeedEvent) => void, stop: AbortSignal) {
  const silence = new AbortController();
  const watch = () => setTimeout(() => silence.abort(), longestSilenceMs);
  let timer = watch();
  try {
    const response = await sendTo(`feeds/${feed}?after=${after}`, {
      headers: { Accept: "text/event-stream" },
      signal: AbortSignal.any([stop, silence.signal]),
    });
    onOpen();
    const parser = createParser({ onEvent: (message) => onEvent(JSON.parse(message.data) as FeedEvent) });
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = watch();
      parser.feed(part.value);
    }

    throw new Error(`The ${feed} feed ended.`);
  } finally {
    clearTimeout(timer);
  }
}

/** Reads what a feed has by now, and holds no connection. */
export async function catchUp(feed: string, after: number, onEvent: (event: FeedEvent) => void, stop: AbortSignal) {
  for (let reached = after; ;) {
    const response = await sendTo(`feeds/${feed}?after=${reached}&limit=1000`, { signal: impatient(stop) });
    const { items, next } = (await response.json()) as Page<FeedEvent>;
    items.forEach(onEvent);
    if (!next || items.length === 0) {
      return;
    }

    reached = items.at(-1)!.position!;
  }
}

/** For a short answer that is asked for again and again, so that a server which hangs counts as lost. */
export const impatient = (stop: AbortSignal) => AbortSignal.any([stop, AbortSignal.timeout(longestSilenceMs)]);

/**
 * Over HTTP/1.1 a browser's tabs share six connections, so three that streamed two feeds each would all hang. One tab streams.
 * Without HTTPS, away from localhost, there are no locks, and none does.
 */
export async function inOneTab(work: (isChosen: boolean) => Promise<unknown>) {
  await ("locks" in navigator ? navigator.locks.request("aiem.feeds", { ifAvailable: true }, (lock) => work(lock !== null)) : work(false));
}
