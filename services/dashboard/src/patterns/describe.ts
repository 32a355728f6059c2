import { fallbackNames } from "../api/names";
import type { Schemas } from "../api/types";
import { formatNumber, formatQuantity } from "../language/format";
import { t } from "../language/translate";

export type CatalogEntry = Schemas["CatalogEntry"];

type AntennaData = Pick<CatalogEntry, "maker" | "lowMHz" | "highMHz" | "frequencyMHz" | "gainDbi" | "diameterM">;

/** Undefined for a value that the pattern does not state. */
export const formatIfStated = (value: number | null | undefined, unit: string) =>
  value == null ? undefined : `${formatNumber(value, 0, 2)}\u00a0${unit}`;

export const describeBand = ({ lowMHz, highMHz }: AntennaData) =>
  lowMHz != null && highMHz != null && lowMHz !== highMHz
    ? `${formatNumber(lowMHz)}–${formatQuantity(highMHz, "MHz")}`
    : formatIfStated(lowMHz ?? highMHz, "MHz");

export const describeAntenna = (antenna: AntennaData) =>
  [
    antenna.maker,
    describeBand(antenna) ?? formatIfStated(antenna.frequencyMHz, "MHz"),
    formatIfStated(antenna.diameterM, "m"),
    formatIfStated(antenna.gainDbi, "dBi"),
  ]
    .filter(Boolean)
    .join(" · ");

/** A mask of the regulator's own keeps its name. */
export function maskTitle(name: string): string {
  const [, family, member = ""] = /^(etsi|type)-(\w{1,2})$/.exec(name) ?? [];
  if (family) {
    return t(family === "etsi" ? "ETSI class {0}" : "Dish of type {0}", member.toUpperCase());
  }

  switch (name) {
    case "etsi":
      return t("Any ETSI class");
    case "f699":
    case "f1245":
      return t(...fallbackNames[name]);
    default:
      return name;
  }
}
