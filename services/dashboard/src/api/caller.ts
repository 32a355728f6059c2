import { createContext, useContext } from "react";
import type { Identity, Role } from "./types";

/** A copy of the server's rules. It decides only what is shown, and the server enforces the rest. */
const rolesByAccess = {
  read: ["viewer", "applicant", "auditor", "engineer", "admin"],
  watchAlerts: ["viewer", "auditor", "engineer", "admin"],
  apply: ["applicant", "engineer", "admin"],
  readEverything: ["auditor", "engineer", "admin"],
  regulate: ["engineer", "admin"],
  administer: ["admin"],
} satisfies Record<string, Role[]>;

export type Access = keyof typeof rolesByAccess;

export interface Caller extends Identity {
  may: (access: Access) => boolean;
}

export const callerOf = (identity: Identity): Caller => ({
  ...identity,
  may: (access) => (rolesByAccess[access] as Role[]).includes(identity.role),
});

export const CallerContext = createContext(callerOf({ name: "", role: "viewer" }));

export const useCaller = () => useContext(CallerContext);
