import type { RuleSet, Schemas } from "../api/types";
import type { Phrase } from "../language/translate";
import { numberFrom } from "../ui/Field";

type FreeSpace = Schemas["FreeSpaceSettings"];

export interface Setting {
  /** In the rule set's JSON, which is how the server's errors name it. */
  path: "farField" | "sameTower" | `freeSpace.${keyof FreeSpace}`;
  name: Phrase;
  kind: "number" | "flag" | "table";
}

const freeSpace = (kind: Setting["kind"], names: Partial<Record<keyof FreeSpace, Phrase>>) =>
  Object.entries(names).map(([key, name]): Setting => ({ path: `freeSpace.${key as keyof FreeSpace}`, name, kind }));

export const settingsByMethod: Record<Schemas["AnalysisMethod"], Setting[]> = {
  classic: [
    { path: "farField", name: "Far field: offset (MHz), limit for the same and the opposite polarization (dBm)", kind: "table" },
    { path: "sameTower", name: "Same tower: offset (MHz), limit (dBm)", kind: "table" },
  ],
  freeSpace: [
    ...freeSpace("number", {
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
    ...freeSpace("flag", {
      exemptOwnHop: "One licensee's links on one hop are no case",
      sharedPath: "Signals on a shared path fade together",
    }),
    ...freeSpace("table", {
      transmitMask: "Transmit mask: offset (bandwidths), level (dB)",
      receiveFilter: "Receive filter: offset (bandwidths), level (dB)",
    }),
  ],
};

/** What was typed, by path. An empty one takes the method's default. */
export type Draft = Record<string, string>;

export function draftOf(rules: RuleSet): Draft {
  return Object.fromEntries(
    Object.values(settingsByMethod)
      .flat()
      .map(({ path }) => {
        const value =
          path === "farField" || path === "sameTower"
            ? rules[path]
            : rules.freeSpace?.[path.slice("freeSpace.".length) as Exclude<keyof FreeSpace, "thresholdToInterferenceCurves">];
        return [path, Array.isArray(value) ? value.map((row) => row.join("\t")).join("\n") : `${value ?? ""}`];
      }),
  );
}

/** A table is a row to a line, as it is pasted from a spreadsheet. The measured T/I curves are kept as they are. */
export function rulesFrom(method: Schemas["AnalysisMethod"], draft: Draft, stored: RuleSet): RuleSet {
  const values = settingsByMethod[method].map(({ path, kind }) => {
    const text = draft[path]?.trim() ?? "";
    const value = !text
      ? undefined
      : kind === "table"
        ? text.split(/\s*\n\s*/).map((line) => line.split(/[\s;]+/).map(numberFrom))
        : kind === "flag"
          ? text === "true"
          : numberFrom(text);
    return [path.split(".").at(-1)!, value] as const;
  });
  const figures = Object.fromEntries(values);
  return method === "classic"
    ? { method, ...figures }
    : { method, freeSpace: { thresholdToInterferenceCurves: stored.freeSpace?.thresholdToInterferenceCurves, ...figures } };
}
