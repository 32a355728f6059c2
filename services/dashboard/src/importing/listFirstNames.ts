import { t } from "../language/translate";

const maxNamesShown = 10;

/** Shortens the list, because a pattern library has thousands of names. */
export function listFirstNames(names: string[]): string {
  const first = names.slice(0, maxNamesShown).join(", ");
  const remaining = names.length - maxNamesShown;
  return remaining > 0 ? `${first} ${t("and {0} more", remaining)}` : first;
}
