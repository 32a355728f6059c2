import type { AddressParameters } from "../navigation/address";
import type { BriefLink } from "./situation";

// The usual names of the fixed service's bands, each from where it begins, in MHz.
const bandStartsMHz: [string, number][] = [
  ["< 1", 0],
  ["1.4", 1000],
  ["2", 1700],
  ["4", 3000],
  ["5", 4400],
  ["6", 5850],
  ["7", 7110],
  ["8", 7725],
  ["10", 9000],
  ["11", 10_700],
  ["13", 12_200],
  ["15", 14_000],
  ["18", 17_000],
  ["23", 21_000],
  ["26", 24_000],
  ["28", 27_000],
  ["32", 31_000],
  ["38", 36_000],
  ["42", 40_500],
  ["50", 45_000],
  ["60", 55_000],
  ["80", 70_000],
  ["> 90", 90_000],
];

export const bands = bandStartsMHz.map(([name]) => name);

/** In GHz. */
export const bandOf = (frequencyMHz: number) => bandStartsMHz.findLast(([, startMHz]) => frequencyMHz >= startMHz)![0];

/** Without capitals and accents, so that "penarol" finds Peñarol. */
const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const searchable = new WeakMap<BriefLink, string>();

function textOf(link: BriefLink) {
  const text = searchable.get(link) ?? plain([link.id, link.licensee, ...link.sites].join("\n"));
  searchable.set(link, text);
  return text;
}

export const isFiltered = ({ q, band, licensee, status }: AddressParameters) => Boolean(q || band || licensee || status);

/** With no status it keeps the links that take part in the analysis. */
export function filterOf({ q, band, licensee, status }: AddressParameters): (link: BriefLink) => boolean {
  const sought = plain(q?.trim() ?? "");
  return (link) =>
    (status ? link.status === status : link.status === "proposed" || link.status === "licensed") &&
    (!licensee || link.licensee === licensee) &&
    (!band || bandOf(link.frequencyMHz) === band) &&
    (!sought || textOf(link).includes(sought));
}

export const inOrderOfId = (links: ReadonlyMap<string, BriefLink> | undefined, isKept: (link: BriefLink) => boolean) =>
  links && [...links.values()].filter(isKept).sort((one, other) => (one.id < other.id ? -1 : 1));
