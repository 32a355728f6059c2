import { createContext, useContext } from "react";
import type { LinkStatus, Schemas } from "../api/types";
import type { Point } from "../geometry/Point";
import type { Condition } from "./conditions";

export interface LinkSummary {
  id: string;
  status: LinkStatus;
  licensee: string;
  frequencyMHz: number;
  sites: [string, string];
  a: Point;
  b: Point;
}

export interface AlertSummary {
  victim: string;
  worstMarginDb: number;
  acknowledged: boolean;
  culprits: string[];
}

/** A summary of the whole register, at the time that is shown. A part is undefined until it has arrived. */
export interface NetworkState {
  asOf?: string;
  links?: ReadonlyMap<string, LinkSummary>;
  /** The worst first, and the acknowledged ones last. */
  alerts?: AlertSummary[];
  /** The first few alerts, which can be shown long before a national register has loaded. */
  firstAlerts?: AlertSummary[];
  /** For the past there is only a count. For the present there are also the first thousand items. */
  notEvaluated?: { count: number; items: Schemas["NotEvaluated"][] };
  /** By link. A clean one has none. */
  conditions: ReadonlyMap<string, Condition>;
  firstAt?: string;
  /** Changes whenever the register or its alerts do. */
  revision: number;
  isOffline: boolean;
  /** Why the register cannot be read, if trying again will not help. */
  failure?: Error;
}

export const emptyNetworkState: NetworkState = { conditions: new Map(), revision: 0, isOffline: false };

export const NetworkContext = createContext(emptyNetworkState);

export const useNetwork = () => useContext(NetworkContext);
