import type { paths } from "generated/schema";
import createClient from "openapi-fetch";
import { t } from "../language/translate";
import { Store } from "../state/Store";
import { accessKey } from "./accessKey";
import { ApiError, hasStatus } from "./ApiError";
import type { Page, Schemas } from "./types";

/** Set once the server has refused the key. */
export const keyRefusal = new Store("");

const writableFeeds = ["links", "patterns", "rules", "approvals"];

/** The feed positions of this page's own last writes. */
const writtenPositions = new Map<string, string>();

/** The value of the query parameter that makes a read wait for this page's own writes. */
export const atLeast = () => [...writtenPositions.values()].join(",") || undefined;

/** The position in each feed that an answer reflects. The header reads like "links:12, rules:3". */
export function positionsOf(response: Response): Record<string, number> {
  const header = response.headers.get("Aiem-Position") ?? "";
  const positions: Record<string, number> = {};
  for (const entry of header.split(",")) {
    const [feed = "", position] = entry.trim().split(":");
    positions[feed] = Number(position);
  }

  return positions;
}

/** Every call goes through here. It resolves only with a success. */
export async function send(request: Request): Promise<Response> {
  const key = accessKey.get();
  const response = await fetchWith(key, request);
  if (!response.ok) {
    const details = (await response.json().catch(() => undefined)) as Schemas["ProblemAnswer"] | undefined;
    const error = new ApiError(response.status, details);
    if (response.status === 401 && key === accessKey.get()) {
      keyRefusal.set(error.message);
      accessKey.set("");
    }

    throw error;
  }

  if (request.method !== "GET") {
    rememberWrite(response);
  }

  return response;
}

function rememberWrite(response: Response) {
  for (const [feed, position] of Object.entries(positionsOf(response))) {
    if (writableFeeds.includes(feed)) {
      writtenPositions.set(feed, `${feed}:${position}`);
    }
  }
}

async function fetchWith(key: string, request: Request) {
  if (!/^[!-~]+$/.test(key)) {
    return Response.json({ detail: t("The key is not valid.") }, { status: 401 });
  }

  request.headers.set("Authorization", `Bearer ${key}`);
  try {
    return await fetch(request, { cache: "no-store" });
  } catch (error) {
    if (request.signal.aborted) {
      throw error;
    }

    throw new ApiError(0);
  }
}

/** For a request or an answer that is not JSON. The route is relative to /api/v1. */
export const sendTo = (route: string, init?: RequestInit) => send(new Request(`/api/v1/${route}`, init));

export async function readFile(route: string): Promise<Blob> {
  const response = await sendTo(route);
  return response.blob();
}

export const api = createClient<paths>({ fetch: send });

export async function body<T>(call: Promise<{ data?: T }>): Promise<T> {
  const { data } = await call;
  return data as T;
}

/** For a read where 404 is an ordinary answer. */
export async function nullIfNotFound<T>(read: Promise<T>): Promise<T | null> {
  try {
    return await read;
  } catch (error) {
    if (hasStatus(error, 404)) {
      return null;
    }

    throw error;
  }
}

export async function readAllPages<T>(page: (query: { limit: number; cursor?: string }) => Promise<{ data?: Page<T> }>): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const next: Page<T> = await body(page({ limit: 1000, cursor }));
    items.push(...next.items);
    cursor = next.next ?? undefined;
  } while (cursor);
  return items;
}
