import type { LinkStatus } from "../api/types";
import type { Phrase } from "../language/translate";
import type { Condition } from "./conditions";

interface LinkStyle {
  name: Phrase;
  /** A symbol shown beside the colour, on the map and in lists. */
  mark: string;
  widthPx: number;
  light: string;
  dark: string;
}

/** For those who cannot tell colours apart, styles also differ in mark, width or dashes. A proposed link is dashed, whatever its colour. */
export const linkStyles: Record<Condition | LinkStatus, LinkStyle> = {
  interfered: { name: "Interfered", mark: "!", widthPx: 4, light: "#c81e3a", dark: "#ff6b7f" },
  interfering: { name: "Interfering", mark: "»", widthPx: 3, light: "#c2610a", dark: "#ffab4d" },
  unknown: { name: "Not evaluated", mark: "?", widthPx: 2.5, light: "#7a45c2", dark: "#c3a1ff" },
  acknowledged: { name: "Acknowledged", mark: "✓", widthPx: 2.5, light: "#8a6b70", dark: "#b79aa0" },
  licensed: { name: "Licensed", mark: "", widthPx: 1.8, light: "#1763b0", dark: "#6fb3ff" },
  proposed: { name: "Proposed", mark: "", widthPx: 1.8, light: "#0d7d6c", dark: "#4fd1b9" },
  rejected: { name: "Rejected", mark: "×", widthPx: 1.2, light: "#6b7480", dark: "#939ca8" },
  retired: { name: "Retired", mark: "×", widthPx: 1.2, light: "#6b7480", dark: "#939ca8" },
};
