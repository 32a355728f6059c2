import type { LinkStatus } from "../api/types";
import type { AddressParameters } from "../navigation/address";
import { bandOf } from "./bands";
import type { LinkSummary, NetworkState } from "./NetworkState";

/** Without capitals and accents, so that "penarol" finds Peñarol. */
const normalize = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const searchTexts = new WeakMap<LinkSummary, string>();

function searchTextOf(link: LinkSummary) {
  const text = searchTexts.get(link) ?? normalize([link.id, link.licensee, ...link.sites].join("\n"));
  searchTexts.set(link, text);
  return text;
}

export const isFiltered = ({ q, band, licensee, status }: AddressParameters) => Boolean(q || band || licensee || status);

/** With no status, it keeps the links that take part in the analysis. */
export function filterOf({ q, band, licensee, status }: AddressParameters): (link: LinkSummary) => boolean {
  const query = normalize(q?.trim() ?? "");
  return (link) => {
    const matchesStatus = status ? link.status === status : isActive(link.status);
    return (
      matchesStatus &&
      (!licensee || link.licensee === licensee) &&
      (!band || bandOf(link.frequencyMHz) === band) &&
      (!query || searchTextOf(link).includes(query))
    );
  };
}

/** Whether a link with this status takes part in the analysis. */
export const isActive = (status: LinkStatus | null | undefined) => status === "proposed" || status === "licensed";

export function filterAndSortById(links: NetworkState["links"], isKept: (link: LinkSummary) => boolean) {
  if (!links) {
    return undefined;
  }

  const kept = [...links.values()].filter(isKept);
  return kept.sort((one, other) => (one.id < other.id ? -1 : 1));
}
