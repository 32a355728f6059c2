import { createContext, useContext } from "react";
import type { LinkStatus, Schemas } from "../api/types";
import type { Point } from "../geometry/geometry";

export interface BriefLink {
  id: string;
  status: LinkStatus;
  licensee: string;
  frequencyMHz: number;
  sites: [string, string];
  a: Point;
  b: Point;
}

export interface BriefAlert {
  victim: string;
  worstMarginDb: number;
  acknowledged: boolean;
  culprits: string[];
}

/** What a link has to do with harm. Each outweighs those after it. */
export const conditions = ["interfered", "interfering", "unknown", "acknowledged"] as const;

export type Condition = (typeof conditions)[number];

/** The whole register in brief, at the time that is being looked at. A part is undefined until it has arrived. */
export interface Situation {
  asOf?: string;
  links?: ReadonlyMap<string, BriefLink>;
  /** The worst first, and the acknowledged ones last. */
  alerts?: BriefAlert[];
  /** The head of that list, which arrives long before a national register does. */
  firstAlerts?: BriefAlert[];
  /** Of the past only their number is known, and of the present the first thousand. */
  notEvaluated?: { count: number; items: Schemas["NotEvaluated"][] };
  /** By link. A clean one has none. */
  conditions: ReadonlyMap<string, Condition>;
  firstAt?: string;
  /** Changes whenever the register or its alerts do. */
  revision: number;
  isLost: boolean;
  /** Why it cannot be read, if trying again will not help. */
  failure?: Error;
}

export const nothingYet: Situation = { conditions: new Map(), revision: 0, isLost: false };

export const SituationContext = createContext(nothingYet);

export const useSituation = () => useContext(SituationContext);

/** Of LINK/a or LINK/b. */
export const linkOf = (end: string) => end.slice(0, -2);

export const endOf = (end: string) => end.slice(-1) as "a" | "b";

/** @param alerts With the acknowledged ones last. */
export function conditionsOf(alerts: BriefAlert[], notEvaluated: Schemas["NotEvaluated"][]): Map<string, Condition> {
  const found = new Map<string, Condition>();
  const note = (id: string, condition: Condition) => found.has(id) || found.set(id, condition);
  const open = alerts.filter((alert) => !alert.acknowledged);
  open.forEach((alert) => found.set(linkOf(alert.victim), "interfered"));
  open.forEach((alert) => alert.culprits.forEach((culprit) => note(linkOf(culprit), "interfering")));
  notEvaluated.forEach((gap) => note(gap.subject, "unknown"));
  alerts.slice(open.length).forEach((alert) => [alert.victim, ...alert.culprits].forEach((end) => note(linkOf(end), "acknowledged")));
  return found;
}
