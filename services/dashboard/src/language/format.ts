import { language } from "./translate";

type OptionalNumber = number | null | undefined;

const formats = new Map<string, Intl.NumberFormat>();

function numberFormat(minimumFractionDigits: number, maximumFractionDigits: number): Intl.NumberFormat {
  const key = `${language.get()} ${minimumFractionDigits} ${maximumFractionDigits}`;
  let format = formats.get(key);
  if (!format) {
    // Thousands are not grouped, because "6.440 MHz" would be misread in one language or the other.
    format = new Intl.NumberFormat(language.get(), { minimumFractionDigits, maximumFractionDigits, useGrouping: false });
    formats.set(key, format);
  }

  return format;
}

export function formatNumber(value: OptionalNumber, minDecimals = 0, maxDecimals = Math.max(minDecimals, 6)): string {
  if (value == null) {
    return "–";
  }

  const withoutNegativeZero = value === 0 ? 0 : value;
  return numberFormat(minDecimals, maxDecimals).format(withoutNegativeZero).replace("-", "−");
}

export const formatQuantity = (value: OptionalNumber, unit: string) => (value == null ? "–" : `${formatNumber(value)}\u00a0${unit}`);

export const formatDecibels = (value: OptionalNumber, unit = "dB") => (value == null ? "–" : `${formatNumber(value, 2, 2)}\u00a0${unit}`);

export const formatSignedDecibels = (value: number) => `${value > 0 ? "+" : ""}${formatDecibels(value)}`;

export const formatDegrees = (value: OptionalNumber) => (value == null ? "–" : `${formatNumber(value, 0, 1)}°`);

// The browser's regional variant of the chosen language, if it has one, decides the order of day and month.
const locale = () => navigator.languages.find((tag) => tag.startsWith(language.get())) ?? language.get();

export const formatTime = (instant: string) => new Date(instant).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "medium" });

export const formatChannel = (aMHz: OptionalNumber, bMHz: OptionalNumber, polarization: string) =>
  `${formatNumber(aMHz)} / ${formatNumber(bMHz)}\u00a0MHz\u00a0${polarization}`;
