import { useQuery, type QueryKey } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { useNetwork } from "./NetworkState";

/** A query that is read again whenever the register changes. Only one read runs at a time, however fast the changes come. */
export function useLiveQuery<T>(queryKey: QueryKey, read: (signal: AbortSignal) => Promise<T>, enabled = true) {
  const { revision } = useNetwork();
  const query = useQuery({ queryKey, queryFn: ({ signal }) => read(signal), enabled, gcTime: 0 });
  const readAt = useRef(revision);
  const { isFetching, refetch } = query;
  useEffect(() => {
    if (enabled && !isFetching && readAt.current !== revision) {
      readAt.current = revision;
      void refetch();
    }
  }, [enabled, isFetching, refetch, revision]);
  return query;
}
