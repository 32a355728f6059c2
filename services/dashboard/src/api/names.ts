import { t, type Phrase } from "../language/translate";
import type { LinkStatus, Role, Schemas } from "./types";

export const statusNames: Record<LinkStatus, Phrase> = {
  proposed: "Proposed",
  licensed: "Licensed",
  rejected: "Rejected",
  retired: "Retired",
};

export const roleNames: Record<Role, Phrase> = {
  viewer: "Viewer",
  applicant: "Applicant",
  auditor: "Auditor",
  engineer: "Engineer",
  admin: "Administrator",
};

export const causeNames: Record<Schemas["CauseKind"], Phrase> = {
  farField: "Far field",
  sameTower: "Same tower",
  sharedPath: "Shared path",
  aggregate: "Sum of interferers",
  notEvaluated: "Not evaluated",
  unapproved: "Antenna not approved",
};

/** Each is a phrase and the values for its placeholders. */
export const fallbackNames: Record<NonNullable<Schemas["FallbackPattern"]>, [Phrase, ...string[]]> = {
  none: ["None: the link is not evaluated"],
  f699: ["ITU-R {0}", "F.699"],
  f1245: ["ITU-R {0}", "F.1245"],
  etsi1: ["ETSI class {0}", "1"],
  etsi2: ["ETSI class {0}", "2"],
  etsi3: ["ETSI class {0}", "3"],
  etsi4: ["ETSI class {0}", "4"],
  typeU: ["Dish of type {0}", "U"],
  typeA: ["Dish of type {0}", "A"],
  typeE: ["Dish of type {0}", "E"],
  typeG: ["Dish of type {0}", "G"],
  typeF: ["Dish of type {0}", "F"],
};

export const methodNames: Record<Schemas["AnalysisMethod"], Phrase> = {
  freeSpace: "Free space",
  classic: "Classic",
  p452: "Terrain (ITU-R P.452)",
};

export const decisionNames: Record<Schemas["DecisionKind"], Phrase> = {
  granted: "Granted",
  rejected: "Rejected",
  withdrawn: "Withdrawn",
  lapsed: "Lapsed",
  renewed: "Renewed",
  retired: "Retired",
  replaced: "Replaced",
  expired: "Expired",
};

export const keysOf = <K extends string>(record: Record<K, unknown>) => Object.keys(record) as K[];

/** The values and translated names of a table above, as the options of a select. */
export function optionsOf<K extends string>(names: Record<K, Phrase>) {
  return keysOf(names).map((key) => [key, t(names[key])] as const);
}
