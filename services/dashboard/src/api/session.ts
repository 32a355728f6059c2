import { createContext, useContext } from "react";
import { persistedStore } from "../state/persistedStore";
import type { Identity, Role } from "./types";

/** Empty while nobody is signed in. */
export const accessKey = persistedStore<string>("key", "");

/** Signs in from /#key=KEY, and leaves the key neither in the address bar nor in the history. */
export function takeKeyFromAddress() {
  const key = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("key");
  if (key !== null) {
    history.replaceState(null, "", location.pathname);
    accessKey.set(key.trim());
    dispatchEvent(new HashChangeEvent("hashchange"));
  }
}

/** As the server has them. They decide only what is shown. */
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
