import type { components } from "generated/schema";

export type Schemas = components["schemas"];

export type Alert = Schemas["Alert"];
export type Cause = Schemas["Cause"];
export type FeedEvent = Schemas["FeedEvent"];
export type Identity = Schemas["Identity"];
export type Link = Schemas["Link"];
export type LinkStatus = Schemas["LinkStatus"];
export type PicturedEnd = Schemas["PicturedEnd"];
export type PlanJob = Schemas["PlanJob"];
export type Report = Schemas["Report"];
export type Role = Schemas["Role"];
export type RuleSet = Schemas["RuleSet"];
export type Station = Schemas["Station"];

export interface Page<T> {
  items: T[];
  next: string | null;
}
