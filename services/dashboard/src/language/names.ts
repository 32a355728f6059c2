import type { LinkStatus, Role, Schemas } from "../api/types";
import type { Phrase } from "./translate";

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
