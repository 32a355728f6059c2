import { language } from "./translate";

const decimalNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const groupedThousands = /^[+−-]?[1-9]\d{0,2},\d{3}$/;

/** Accepts either decimal mark. Text that is not a number is returned as it is, so that the server can name it in its error. */
export function parseNumber(text: string): number | string | undefined {
  const trimmed = text.trim();
  if (trimmed === "") {
    return undefined;
  }

  // In English "1,200" may mean 1200 or 1.2, so it is not guessed at.
  if (language.get() === "en" && groupedThousands.test(trimmed)) {
    return text;
  }

  const normalized = trimmed.replace(",", ".").replace("−", "-");
  return decimalNumber.test(normalized) ? Number(normalized) : text;
}
