import type { Schemas } from "../api/types";
import type { Phrase } from "../language/translate";

export type SettingGroups = { freeSpace: Schemas["FreeSpaceSettings"]; p452: Schemas["P452Settings"]; design: Schemas["DesignSettings"] };

export interface Setting {
  /** The path in the rule set's JSON. The server's errors name the setting by it too. */
  path: "farField" | "sameTower" | `${keyof SettingGroups | "antennas"}.${string}`;
  name: Phrase;
  /** The antenna settings depend on each other, so AntennaFields shows them. */
  kind: "number" | "flag" | "table" | "antennas";
}

const settingsOf = <Group extends keyof SettingGroups>(
  group: Group,
  kind: Setting["kind"],
  names: Partial<Record<keyof SettingGroups[Group], Phrase>>,
) => Object.entries<Phrase | undefined>(names).map(([key, name]): Setting => ({ path: `${group}.${key}`, name: name!, kind }));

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
