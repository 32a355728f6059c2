import { persistedStore } from "../state/persistedStore";
import { spanish } from "./spanish";

export const language = persistedStore<"en" | "es">("language", navigator.language.startsWith("es") ? "es" : "en");

/** A phrase is its own English, and the compiler refuses one that has no Spanish. */
export type Phrase = keyof typeof spanish;

export function t(phrase: Phrase, ...values: (string | number)[]): string {
  return (language.get() === "es" ? spanish[phrase] : phrase).replace(/\{(\d)\}/g, (_, index: string) => {
    const value = values[Number(index)] ?? "";
    return typeof value === "number" ? value.toLocaleString(language.get()) : value;
  });
}

/** For the server's own words, of which some are known. */
export const tIfKnown = (text: string) => (Object.hasOwn(spanish, text) ? t(text as Phrase) : text);
