import { keepPreviousData, useInfiniteQuery, type QueryKey } from "@tanstack/react-query";
import { body } from "./client";
import type { Page } from "./types";

/** A list that is too long to read whole. When its key changes, the last list stays until the next has come. */
export const usePages = <T>(queryKey: QueryKey, page: (cursor: string | undefined, signal: AbortSignal) => Promise<{ data?: Page<T> }>) =>
  useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => body(page(pageParam, signal)),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (last) => last.next,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
    placeholderData: keepPreviousData,
  });
