import type { ComponentType } from "react";
import { Keys } from "../administration/Keys";
import { Webhooks } from "../administration/Webhooks";
import { AlertDetail } from "../alerts/AlertDetail";
import { AlertList } from "../alerts/AlertList";
import type { Access } from "../api/caller";
import { Applications } from "../applications/Applications";
import { Import } from "../importing/Import";
import type { Phrase } from "../language/translate";
import { EditLink } from "../links/EditLink";
import { LinkDetail } from "../links/LinkDetail";
import { LinkList } from "../links/LinkList";
import { Patterns } from "../patterns/Patterns";
import { PlanDetail } from "../planning/PlanDetail";
import { Planning } from "../planning/Planning";
import { Rules } from "../rules/Rules";

export interface View {
  Component: ComponentType;
  title: Phrase;
  needs: Access;
  /** The entry of the menu that it belongs under, if it has none of its own. */
  under?: string;
  /** Without this parameter, there is no such page. */
  requiredParameter?: "id" | "victim";
  /** With "past", the map has its time slider. */
  map?: "present" | "past";
}

/** In the order of the menu. */
export const views = new Map<string, View>([
  ["alerts", { Component: AlertList, title: "Alerts", needs: "watchAlerts", map: "past" }],
  ["alert", { Component: AlertDetail, title: "Alert", needs: "watchAlerts", map: "past", under: "alerts", requiredParameter: "victim" }],
  ["links", { Component: LinkList, title: "Links", needs: "read", map: "past" }],
  ["link", { Component: LinkDetail, title: "Link", needs: "read", map: "past", under: "links", requiredParameter: "id" }],
  ["edit", { Component: EditLink, title: "Link", needs: "apply", map: "present", under: "links" }],
  ["applications", { Component: Applications, title: "Applications", needs: "readEverything", map: "present" }],
  ["planning", { Component: Planning, title: "Planning", needs: "readEverything", map: "present" }],
  ["plan", { Component: PlanDetail, title: "Plan", needs: "readEverything", map: "present", under: "planning", requiredParameter: "id" }],
  ["import", { Component: Import, title: "Import", needs: "apply" }],
  ["patterns", { Component: Patterns, title: "Patterns", needs: "read" }],
  ["rules", { Component: Rules, title: "Rules", needs: "readEverything" }],
  ["keys", { Component: Keys, title: "Keys", needs: "administer" }],
  ["webhooks", { Component: Webhooks, title: "Webhooks", needs: "administer" }],
]);
