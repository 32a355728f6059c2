import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { api, body } from "../api/client";
import { t } from "../language/translate";
import { Field } from "../ui/Field";
import { useDebounced } from "../ui/useDebounced";

const maxSuggestions = 20;

/** A field for a pattern's id, which suggests matches from the catalog. */
export function PatternField(field: ComponentProps<typeof Field>) {
  const q = useDebounced(field.value).trim();
  const found = useQuery({
    queryKey: ["suggested antennas", q],
    queryFn: ({ signal }) => body(api.GET("/api/v1/antennas", { params: { query: { q, limit: maxSuggestions } }, signal })),
    placeholderData: keepPreviousData,
  });
  const ids = found.data?.items.map(({ id }) => id) ?? [];

  // The server accepts an id that the catalog lacks, but then cannot evaluate the antenna, so the field warns of it.
  const isUnknown = q && found.data && !found.isPlaceholderData && !found.data.next && !ids.includes(q);
  return <Field {...field} suggestions={ids} hint={isUnknown ? t("The catalog has no pattern {0}.", q) : field.hint} />;
}
