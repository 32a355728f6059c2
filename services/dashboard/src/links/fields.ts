import { getPath } from "../api/jsonPath";
import { t, type Phrase } from "../language/translate";

export interface LinkField {
  /** The path in a link's JSON. The server's errors and the history name the field by it too. */
  path: string;
  name: Phrase;
  /** A field with a unit is a number. */
  unit?: string;
  /** The form shows it under "More". */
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

export const labelOf = ({ name, unit }: LinkField) => (unit ? `${t(name)} (${unit})` : t(name));

export const valueAt = (link: object, path: string) => getPath(link, path) as string | number | undefined;
