import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ErrorNotice } from "./ErrorNotice";
import { Loading } from "./Loading";

/** Shows a query's data, its error, or that it is loading. Data that was read once stays on the screen if a later read fails. */
export function QueryResult<T>({ query, children }: { query: UseQueryResult<T>; children: (data: T) => ReactNode }) {
  return (
    <>
      <ErrorNotice error={query.error} retry={() => query.refetch()} />
      {query.data !== undefined && children(query.data)}
      {query.data === undefined && !query.isError && <Loading />}
    </>
  );
}
