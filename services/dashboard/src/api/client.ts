import type { paths } from "generated/schema";
import createClient from "openapi-fetch";
import { t } from "../language/translate";
import { Store } from "../state/Store";
import { accessKey } from "./session";
import type { Cause, Page, Schemas } from "./types";

/** A call that failed. Its status is 0 if there was no answer. */
export class Problem extends Error {
  readonly errors: Record<string, string[]>;
  readonly causes: Cause[];

  constructor(
    readonly status: number,
    details?: Partial<Schemas["ProblemAnswer"]>,
  ) {
    super(details?.detail ?? (status === 0 ? t("The server cannot be reached.") : t("The server answered {0}.", status)));
    this.errors = details?.errors ?? {};
    this.causes = details?.causes ?? [];
  }
}

/** Set once the server has refused the key. */
export const keyRefusal = new Store("");

/** The positions of this page's own last writes, so that whatever it reads next reflects them. */
const written = new Map<string, string>();

export const atLeast = () => [...written.values()].join(",") || undefined;

export function positionsOf(response: Response): Record<string, number> {
  const positions = (response.headers.get("Aiem-Position") ?? "").split(",").map((position) => position.trim().split(":"));
  return Object.fromEntries(positions.map(([feed, position]) => [feed ?? "", Number(position)]));
}

/** Every call goes through here. It resolves only with a success. */
export async function send(request: Request): Promise<Response> {
  const key = accessKey.get();
  const response = await fetchWith(key, request);
  if (!response.ok) {
    const problem = new Problem(response.status, (await response.json().catch(() => undefined)) as Schemas["ProblemAnswer"] | undefined);
    if (response.status === 401 && key === accessKey.get()) {
      keyRefusal.set(problem.message);
      accessKey.set("");
    }

    throw problem;
  }

  for (const [feed, position] of request.method === "GET" ? [] : Object.entries(positionsOf(response))) {
    if (["links", "patterns", "rules", "approvals"].includes(feed)) {
      written.set(feed, `${feed}:${position}`);
    }
  }

  return response;
}

async function fetchWith(key: string, request: Request) {
  if (!/^[!-~]+$/.test(key)) {
    return Response.json({ detail: t("The key is not valid.") }, { status: 401 });
  }

  request.headers.set("Authorization", `Bearer ${key}`);
  try {
    return await fetch(request, { cache: "no-store" });
  } catch (error) {
    throw request.signal.aborted ? error : new Problem(0);
  }
}

/** For what is no JSON. The route is under /api/v1. */
export const sendTo = (route: string, init?: RequestInit) => send(new Request(`/api/v1/${route}`, init));

export const api = createClient<paths>({ fetch: send });

export async function body<T>(call: Promise<{ data?: T }>): Promise<T> {
  return (await call).data as T;
}

/** Null for what the server does not have, where that is no fault. */
export async function unlessAbsent<T>(read: Promise<T>): Promise<T | null> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof Problem && error.status === 404) {
      return null;
    }

    throw error;
  }
}

export async function everyPage<T>(page: (query: { limit: number; cursor?: string }) => Promise<{ data?: Page<T> }>): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const next: Page<T> = await body(page({ limit: 1000, cursor }));
    items.push(...next.items);
    cursor = next.next ?? undefined;
  } while (cursor);
  return items;
}
