import type { RuleSet, Schemas } from "../api/types";
import type { Phrase } from "../language/translate";
import { numberFrom } from "../ui/Field";

type Groups = { freeSpace: Schemas["FreeSpaceSettings"]; p452: Schemas["P452Settings"]; design: Schemas["DesignSettings"] };

export interface Setting {
  /** In the rule set's JSON, which is how the server's errors name it. */
  path: "farField" | "sameTower" | `${keyof Groups | "antennas"}.${string}`;
  name: Phrase;
  /** Those about antennas depend on each other, and have fields of their own. */
  kind: "number" | "flag" | "table" | "antennas";
}

const settingsOf = <Group extends keyof Groups>(group: Group, kind: Setting["kind"], names: Partial<Record<keyof Groups[Group], Phrase>>) =>
  Object.entries<Phrase | undefined>(names).map(([key, name]): Setting => ({ path: `${group}.${key}`, name: name!, kind }));

const freeSpace = [
  ...settingsOf("freeSpace", "number", {
    interferenceToNoiseDb: "Single-entry I/N (dB)",
    aggregateDegradationDb: "Degradation by the sum (dB)",
    noiseFigureDb: "Usual noise figure (dB)",
    noiseDensityDbmPerHz: "Noise density (dBm/Hz)",
    crossPolarDb: "Usual XPD (dB)",
    sharedPathThresholdToInterferenceDb: "Usual T/I on a shared path (dB)",
    offsetBandwidths: "Widest offset (bandwidths)",
    mainBeamDeg: "Main beam (°)",
    distanceKm: "Distance (km)",
    mainBeamDistanceKm: "Distance in the main beam (km)",
    highBandFromMHz: "High bands from (MHz)",
    highBandDistanceKm: "High-band distance (km)",
    highBandMainBeamDistanceKm: "High-band distance in the main beam (km)",
    sameTowerDistanceM: "Same tower within (m)",
    sameTowerIsolationDb: "Isolation on one tower (dB)",
    lowGainDbi: "Low gain under (dBi)",
  }),
  ...settingsOf("freeSpace", "flag", {
    exemptOwnHop: "One licensee's links on one hop are no case",
    sharedPath: "Signals on a shared path fade together",
  }),
  ...settingsOf("freeSpace", "table", {
    transmitMask: "Transmit mask: offset (bandwidths), level (dB)",
    receiveFilter: "Receive filter: offset (bandwidths), level (dB)",
  }),
];

const p452 = settingsOf("p452", "number", {
  deltaN: "ΔN (N-units/km)",
  n0: "N0 (N-units)",
  pressureHPa: "Dry pressure (hPa)",
  temperatureC: "Temperature (°C)",
  longTermPercent: "Long term (% of the year)",
  shortTermPercent: "Short term (% of the year)",
  clutterHeightM: "Clutter (m)",
  screeningMarginDb: "Screening margin (dB)",
  profileStepM: "Profile step (m)",
});

const design = settingsOf("design", "number", {
  objectivePercent: "Worksheets: objective (%)",
  rainRateMmPerH: "Worksheets: rain for 0.01 % (mm/h)",
  refractivityGradientNPerKm: "Worksheets: dN1 (N-units/km)",
});

const antennas: Setting[] = [
  { path: "antennas.fallback", name: "Fallback pattern", kind: "antennas" },
  { path: "antennas.fallbackPattern", name: "Pattern of the catalog", kind: "antennas" },
  { path: "antennas.requireApproval", name: "A grant needs approved antennas, or a waiver", kind: "antennas" },
];

/** The form's choice of fallback that stands for antennas.fallbackPattern. */
export const fromCatalog = "catalog";

export const settingsByMethod: Record<Schemas["AnalysisMethod"], Setting[]> = {
  classic: [
    { path: "farField", name: "Far field: offset (MHz), limit for the same and the opposite polarization (dBm)", kind: "table" },
    { path: "sameTower", name: "Same tower: offset (MHz), limit (dBm)", kind: "table" },
    ...design,
    ...antennas,
  ],
  freeSpace: [...freeSpace, ...design, ...antennas],
  p452: [...p452, ...freeSpace, ...design, ...antennas],
};

/** What was typed, by path. An empty one takes the method's default. */
export type RulesDraft = Record<string, string>;

export function draftOfRules(rules: RuleSet): RulesDraft {
  const draft = Object.fromEntries(
    Object.values(settingsByMethod)
      .flat()
      .map(({ path }) => {
        const value = path.split(".").reduce<unknown>((parent, key) => (parent as Record<string, unknown> | undefined)?.[key], rules) as
          number | boolean | number[][] | undefined;
        return [path, Array.isArray(value) ? value.map((row) => row.join("\t")).join("\n") : `${value ?? ""}`];
      }),
  );
  return rules.antennas?.fallbackPattern ? { ...draft, "antennas.fallback": fromCatalog } : draft;
}

function antennasFrom(draft: RulesDraft) {
  const fallback = draft["antennas.fallback"] || undefined;
  const rules = {
    ...(fallback === fromCatalog ? { fallbackPattern: draft["antennas.fallbackPattern"]?.trim() } : { fallback }),
    requireApproval: draft["antennas.requireApproval"] === "true" || undefined,
  };
  return Object.values(rules).some(Boolean) ? rules : undefined;
}

/** A table is a row to a line, as it is pasted from a spreadsheet. What the form does not show is kept as it is. */
export function rulesFrom(method: Schemas["AnalysisMethod"], draft: RulesDraft, stored: RuleSet): RuleSet {
  const values = settingsByMethod[method].map(({ path, kind }) => {
    const text = draft[path]?.trim() ?? "";
    const value = !text
      ? undefined
      : kind === "table"
        ? text.split(/\s*\n\s*/).map((line) => line.split(/[\s;]+/).map(numberFrom))
        : kind === "flag"
          ? text === "true"
          : numberFrom(text);
    return [path, value] as const;
  });
  const within = (prefix: string) =>
    Object.fromEntries(
      values.filter(([path]) => path.replace(/\w+$/, "") === prefix).map(([path, value]) => [path.slice(prefix.length), value]),
    );
  const group = (name: keyof Groups) => {
    const merged = { ...stored[name], ...within(`${name}.`) };
    return settingsByMethod[method].some(({ path }) => path.startsWith(`${name}.`)) &&
      Object.values(merged).some((value) => value !== undefined)
      ? merged
      : undefined;
  };
  return {
    ...stored,
    farField: undefined,
    sameTower: undefined,
    ...within(""),
    method,
    freeSpace: group("freeSpace"),
    p452: group("p452"),
    design: group("design"),
    antennas: antennasFrom(draft),
  } as RuleSet;
}
