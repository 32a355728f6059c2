import { language } from "./translate";

type Figure = number | null | undefined;

const formats = new Map<string, Intl.NumberFormat>();

/** With no grouping, since 6.440 MHz would be misread in one language or the other. */
export function figure(value: Figure, least = 0, most = Math.max(least, 6)): string {
  const key = `${language.get()} ${least} ${most}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(language.get(), { minimumFractionDigits: least, maximumFractionDigits: most, useGrouping: false });
  formats.set(key, format);
  return value == null ? "–" : format.format(value + 0).replace("-", "−");
}

export const quantity = (value: Figure, unit: string) => (value == null ? "–" : `${figure(value)}\u00a0${unit}`);

export const decibels = (value: Figure, unit = "dB") => (value == null ? "–" : `${figure(value, 2, 2)}\u00a0${unit}`);

export const signedDecibels = (value: number) => `${value > 0 ? "+" : ""}${decibels(value)}`;

export const degrees = (value: Figure) => (value == null ? "–" : `${figure(value, 0, 1)}°`);

// The browser's own country orders the day and the month, if it speaks the chosen language.
const locale = () => navigator.languages.find((tag) => tag.startsWith(language.get())) ?? language.get();

export const time = (instant: string) => new Date(instant).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "medium" });

export const tuning = (aMHz: Figure, bMHz: Figure, polarization: string) =>
  `${figure(aMHz)} / ${figure(bMHz)}\u00a0MHz\u00a0${polarization}`;
