import type { LinkSummary } from "./NetworkState";

/** The link's id in the name of an end, which is LINK/a or LINK/b. */
export const linkOf = (end: string) => end.slice(0, -2);

export type End = "a" | "b";

export const endOf = (end: string) => end.slice(-1) as End;

export const siteAt = (link: LinkSummary | undefined, end: End) => link?.sites[end === "a" ? 0 : 1];
