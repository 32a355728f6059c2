import type { Link } from "../api/types";
import type { Phrase } from "../language/translate";
import { numberFrom } from "../ui/Field";

export interface LinkField {
  /** In a link's JSON, which is also how the server's errors and the history name it. */
  path: string;
  name: Phrase;
  /** Only a number has one. */
  unit?: string;
  /** Few links need it. */
  isRare?: boolean;
}

export const linkFields: LinkField[] = [
  { path: "id", name: "Id" },
  { path: "status", name: "Status" },
  { path: "licensee", name: "Licensee" },
  { path: "polarization", name: "Polarization" },
  { path: "bandwidthMHz", name: "Bandwidth", unit: "MHz" },
  { path: "callSign", name: "Call sign", isRare: true },
  { path: "replaces", name: "Replaces", isRare: true },
  { path: "expiresAt", name: "Expires", isRare: true },
];

export const stationFields: LinkField[] = [
  { path: "site", name: "Site" },
  { path: "antenna.pattern", name: "Pattern" },
  { path: "latitudeDeg", name: "Latitude", unit: "°" },
  { path: "longitudeDeg", name: "Longitude", unit: "°" },
  { path: "txFrequencyMHz", name: "Transmit frequency", unit: "MHz" },
  { path: "txPowerDbm", name: "Transmit power", unit: "dBm" },
  { path: "antenna.gainDbi", name: "Antenna gain", unit: "dBi" },
  { path: "lineLossDb", name: "Line loss", unit: "dB" },
  { path: "antenna.crossPolarDb", name: "XPD", unit: "dB", isRare: true },
  { path: "antenna.frontToBackDb", name: "Front-to-back", unit: "dB", isRare: true },
  { path: "groundElevationM", name: "Ground elevation", unit: "m", isRare: true },
  { path: "antennaHeightM", name: "Antenna height", unit: "m", isRare: true },
  { path: "antenna.model", name: "Antenna model", isRare: true },
  { path: "radio", name: "Radio", isRare: true },
  { path: "receiver.noiseFigureDb", name: "Noise figure", unit: "dB", isRare: true },
  { path: "receiver.thresholdDbm", name: "Threshold", unit: "dBm", isRare: true },
  { path: "receiver.thresholdToInterferenceDb", name: "T/I", unit: "dB", isRare: true },
];

export const fieldsOf = (end: "a" | "b") => stationFields.map((field) => ({ ...field, path: `${end}.${field.path}` }));

export const allFields = [...linkFields, ...fieldsOf("a"), ...fieldsOf("b")];

type Tree = Record<string, unknown>;

export const valueAt = (link: object, path: string) =>
  path.split(".").reduce<unknown>((part, step) => (part as Tree | undefined)?.[step], link) as string | number | undefined;

/** A link as it stands in the form: what was typed, by path. */
export type LinkDraft = Record<string, string>;

export const draftOfLink = (link: Partial<Link>): LinkDraft =>
  Object.fromEntries(allFields.map(({ path }) => [path, String(valueAt(link, path) ?? "")]));

/** It may be no valid link, which is for the server to say. What the form has no field for is kept from the base. */
export function linkFrom(draft: LinkDraft, base: Partial<Link>): Link {
  const link = structuredClone(base) as Tree;
  for (const { path, unit } of allFields) {
    const steps = path.split(".");
    const text = draft[path] ?? "";
    const parent = steps.slice(0, -1).reduce((part, step) => (part[step] ??= {}) as Tree, link);
    parent[steps.at(-1)!] = unit ? numberFrom(text) : text.trim() || undefined;
  }

  return link as Link;
}
