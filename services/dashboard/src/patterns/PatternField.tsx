import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { api, body } from "../api/client";
import { t } from "../language/translate";
import { Field } from "../ui/Field";
import { useSettled } from "../ui/useSettled";

const mostSuggested = 20;

/** A pattern's id, with the catalog's matches for what has been typed. */
export function PatternField(field: ComponentProps<typeof Field>) {
  const q = useSettled(field.value).trim();
  const found = useQuery({
    queryKey: ["suggested antennas", q],
    queryFn: ({ signal }) => body(api.GET("/api/v1/antennas", { params: { query: { q, limit: mostSuggested } }, signal })),
    placeholderData: keepPreviousData,
  });
  const ids = found.data?.items.map(({ id }) => id) ?? [];

  // The server takes an id that the catalog lacks, and then cannot evaluate the antenna.
  const isUnknown = q && found.data && !found.isPlaceholderData && !found.data.next && !ids.includes(q);
  return <Field {...field} suggestions={ids} hint={isUnknown ? t("The catalog has no pattern {0}.", q) : field.hint} />;
}
