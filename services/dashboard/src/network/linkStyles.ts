import type { LinkStatus } from "../api/types";
import type { Phrase } from "../language/translate";
import type { Condition } from "./situation";

interface Look {
  name: Phrase;
  /** Said beside the colour, on the map and in lists. */
  mark: string;
  widthPx: number;
  light: string;
  dark: string;
}

/** No two differ by colour alone. A proposed link is dashed, whatever its colour. */
export const looks: Record<Condition | LinkStatus, Look> = {
  interfered: { name: "Interfered", mark: "!", widthPx: 4, light: "#c81e3a", dark: "#ff6b7f" },
  interfering: { name: "Interfering", mark: "»", widthPx: 3, light: "#c2610a", dark: "#ffab4d" },
  unknown: { name: "Not evaluated", mark: "?", widthPx: 2.5, light: "#7a45c2", dark: "#c3a1ff" },
  acknowledged: { name: "Acknowledged", mark: "✓", widthPx: 2.5, light: "#8a6b70", dark: "#b79aa0" },
  licensed: { name: "Licensed", mark: "", widthPx: 1.8, light: "#1763b0", dark: "#6fb3ff" },
  proposed: { name: "Proposed", mark: "", widthPx: 1.8, light: "#0d7d6c", dark: "#4fd1b9" },
  rejected: { name: "Rejected", mark: "×", widthPx: 1.2, light: "#6b7480", dark: "#939ca8" },
  retired: { name: "Retired", mark: "×", widthPx: 1.2, light: "#6b7480", dark: "#939ca8" },
};
