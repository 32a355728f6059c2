import { createParser } from "eventsource-parser";
import { sendTo } from "./client";
import type { FeedEvent } from "./types";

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
