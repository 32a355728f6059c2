import { api, atLeast, body } from "../api/client";
import type { Link } from "../api/types";
import { useLiveQuery } from "../network/useLiveQuery";

export const studyLink = (link: Link, signal?: AbortSignal) =>
  body(api.POST("/api/v1/studies", { params: { query: { atLeast: atLeast() } }, body: { links: [link] }, signal }));

/** Studies a link against the whole register, and again whenever the register changes. */
export const useVerdict = (link: Link, enabled: boolean) => useLiveQuery(["verdict", link], (signal) => studyLink(link, signal), enabled);
