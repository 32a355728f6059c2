import { fallbackNames } from "../api/names";
import type { Schemas } from "../api/types";
import { figure, quantity } from "../language/format";
import { t } from "../language/translate";

export type CatalogEntry = Schemas["CatalogEntry"];

type Stated = Pick<CatalogEntry, "maker" | "lowMHz" | "highMHz" | "frequencyMHz" | "gainDbi" | "diameterM">;

/** Nothing for what a pattern does not state. */
export const stated = (value: number | null | undefined, unit: string) =>
  value == null ? undefined : `${figure(value, 0, 2)}\u00a0${unit}`;

export const describeBand = ({ lowMHz, highMHz }: Stated) =>
  lowMHz != null && highMHz != null && lowMHz !== highMHz
    ? `${figure(lowMHz)}–${quantity(highMHz, "MHz")}`
    : stated(lowMHz ?? highMHz, "MHz");

export const summaryOf = (antenna: Stated) =>
  [
    antenna.maker,
    describeBand(antenna) ?? stated(antenna.frequencyMHz, "MHz"),
    stated(antenna.diameterM, "m"),
    stated(antenna.gainDbi, "dBi"),
  ]
    .filter(Boolean)
    .join(" · ");

/** A mask of the regulator's own keeps its name. */
export function maskTitle(name: string): string {
  const [, family, member = ""] = /^(etsi|type)-(\w{1,2})$/.exec(name) ?? [];
  if (family) {
    return t(family === "etsi" ? "ETSI class {0}" : "Dish of type {0}", member.toUpperCase());
  }

  return name === "etsi" ? t("Any ETSI class") : name === "f699" || name === "f1245" ? t(...fallbackNames[name]) : name;
}
