import { useDeferredValue, useMemo } from "react";
import { useAddress } from "../navigation/address";
import { filterOf } from "./filter";

/** The filter in the address. It is deferred, so that typing stays quick on a large register. */
export function useFilter() {
  const { q, band, licensee, status } = useDeferredValue(useAddress().parameters);
  return useMemo(() => filterOf({ q, band, licensee, status }), [q, band, licensee, status]);
}
