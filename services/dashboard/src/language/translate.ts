import { persistedStore } from "../state/persistedStore";
import { spanish } from "./spanish";

export const language = persistedStore<"en" | "es">("language", navigator.language.startsWith("es") ? "es" : "en");

/** The English text is the key, so the compiler refuses a phrase that has no Spanish translation. */
export type Phrase = keyof typeof spanish;

export function t(phrase: Phrase, ...values: (string | number)[]): string {
  const template = language.get() === "es" ? spanish[phrase] : phrase;
  return template.replace(/\{(\d)\}/g, (_, index: string) => {
    const value = values[Number(index)] ?? "";
    return typeof value === "number" ? value.toLocaleString(language.get()) : value;
  });
}

/** Translates text from the server if there is a translation, and otherwise leaves it in English. */
export const tIfKnown = (text: string) => (Object.hasOwn(spanish, text) ? t(text as Phrase) : text);
