import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { t } from "../language/translate";

/** Fetches the next page of a list from the server. */
export function NextPage({ query }: { query: UseInfiniteQueryResult<unknown> }) {
  if (!query.hasNextPage) {
    return null;
  }

  function fetchNext() {
    void query.fetchNextPage({ cancelRefetch: false });
  }

  return (
    <button type="button" onClick={fetchNext}>
      {t(query.isFetchingNextPage ? "Loading…" : "Show more")}
    </button>
  );
}
