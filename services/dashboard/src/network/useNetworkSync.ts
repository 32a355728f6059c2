import { useEffect, useState } from "react";
import { emptyNetworkState, type NetworkState } from "./NetworkState";
import { NetworkSync } from "./NetworkSync";

/** The register at a time, or live. After the time is changed, the previous state stays until the new one has loaded. */
export function useNetworkSync(asOf: string | undefined, withAlerts: boolean): NetworkState {
  const [network, setNetwork] = useState(emptyNetworkState);
  useEffect(() => {
    const stop = new AbortController();
    new NetworkSync(asOf, withAlerts, setNetwork, stop.signal).start();
    return () => stop.abort();
  }, [asOf, withAlerts]);
  return network;
}
