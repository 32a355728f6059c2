import { MutationCache, QueryClient } from "@tanstack/react-query";
import { Store } from "../state/Store";
import { accessKey } from "./accessKey";
import { ApiError } from "./ApiError";

/** Counts this page's own writes. */
export const writeCount = new Store(0);

const isTransient = (error: Error) => error instanceof ApiError && (error.status === 0 || error.status === 429 || error.status >= 502);

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    // A server on the same machine still answers when the browser reports that it is offline.
    queries: { networkMode: "always", retry: (failures, error) => failures < 2 && isTransient(error), refetchOnWindowFocus: false },
    mutations: { networkMode: "always" },
  },
  mutationCache: new MutationCache({
    onSuccess: (_data, _variables, _result, mutation) => {
      if (!mutation.meta?.storesNothing) {
        writeCount.set(writeCount.get() + 1);
        void queryClient.invalidateQueries();
      }
    },
  }),
});

accessKey.subscribe(() => queryClient.clear());
