import { keepPreviousData, useInfiniteQuery, type QueryKey } from "@tanstack/react-query";
import { body } from "./client";
import type { Page } from "./types";

/** Reads a long list one page at a time. When the key changes, the previous list stays until the new one has loaded. */
export const usePages = <T>(queryKey: QueryKey, page: (cursor: string | undefined, signal: AbortSignal) => Promise<{ data?: Page<T> }>) =>
  useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => body(page(pageParam, signal)),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (last) => last.next,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
    placeholderData: keepPreviousData,
  });
