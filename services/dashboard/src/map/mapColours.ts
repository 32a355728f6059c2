import type { Theme } from "../ui/theme";

export const mapColours: Record<Theme, Record<"water" | "land" | "border" | "ink" | "halo", string>> = {
  light: { water: "#d6e4ee", land: "#f7f6f1", border: "#b4bcc4", ink: "#1b2430", halo: "#ffffff" },
  dark: { water: "#0e1822", land: "#1f2833", border: "#465362", ink: "#e7ecf2", halo: "#12181f" },
};
