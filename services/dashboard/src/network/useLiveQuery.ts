import { useQuery, type QueryKey } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { useSituation } from "./situation";

/** Reads again whenever the register moves, one read at a time however fast it does. */
export function useLiveQuery<T>(queryKey: QueryKey, read: (signal: AbortSignal) => Promise<T>, enabled = true) {
  const { revision } = useSituation();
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
