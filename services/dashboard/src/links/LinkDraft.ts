import { setPath } from "../api/jsonPath";
import type { Link } from "../api/types";
import { parseNumber } from "../language/parseNumber";
import { allFields, valueAt } from "./fields";

/** A link as it stands in the form: what was typed, by path. */
export type LinkDraft = Record<string, string>;

export const draftOfLink = (link: Partial<Link>): LinkDraft =>
  Object.fromEntries(allFields.map(({ path }) => [path, String(valueAt(link, path) ?? "")]));

/** The result may be invalid, since validation is left to the server. What the form has no field for is kept from the base. */
export function linkFrom(draft: LinkDraft, base: Partial<Link>): Link {
  const link = structuredClone(base);
  for (const { path, unit } of allFields) {
    const text = draft[path] ?? "";
    const value = unit ? parseNumber(text) : text.trim() || undefined;
    setPath(link, path, value);
  }

  return link as Link;
}
