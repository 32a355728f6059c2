import { MutationCache, QueryClient } from "@tanstack/react-query";
import { Store } from "../state/Store";
import { Problem } from "./client";
import { accessKey } from "./session";

/** Counts this page's own writes. */
export const writes = new Store(0);

const mayPass = (error: Error) => error instanceof Problem && (error.status === 0 || error.status === 429 || error.status >= 502);

export const queries: QueryClient = new QueryClient({
  defaultOptions: {
    // A server on this very machine answers although the browser calls itself offline.
    queries: { networkMode: "always", retry: (failures, error) => failures < 2 && mayPass(error), refetchOnWindowFocus: false },
    mutations: { networkMode: "always" },
  },
  mutationCache: new MutationCache({
    onSuccess: (_data, _variables, _result, mutation) => {
      if (!mutation.meta?.storesNothing) {
        writes.set(writes.get() + 1);
        void queries.invalidateQueries();
      }
    },
  }),
});

accessKey.subscribe(() => queries.clear());
