import type { Schemas } from "../api/types";
import type { Series } from "../ui/Series";

export const pointsOf = (rows?: number[][] | null) => (rows ?? []).map(([angleDeg, gainDb]) => [angleDeg!, gainDb!] as const);

/** Extends each curve to negative angles. A curve that ends by 180° is symmetric, and any other runs clockwise from boresight. */
export function curvesOf(pattern: Schemas["Pattern"]): Series[] {
  return Object.entries(pattern.curves).flatMap(([name, rows]) => {
    if (!rows?.length) {
      return [];
    }

    const given = pointsOf(rows);
    const first = given[0]!;
    const last = given.at(-1)!;
    const isSymmetric = last[0] <= 180;

    // As in the analysis, the first and the last gain hold out to the ends of the range.
    const whole = [[0, first[1]] as const, ...given, [isSymmetric ? 180 : 360, last[1]] as const];
    const left = isSymmetric
      ? whole.toReversed().map(([angleDeg, gainDb]) => [-angleDeg, gainDb] as const)
      : whole.map(([angleDeg, gainDb]) => [angleDeg - 360, gainDb] as const);
    return [{ name, points: [...left, ...whole] }];
  });
}

/** The bottom of a plot: a multiple of 20 dB under every curve, and no lower than −120 dB. */
export function floorDbOf(curves: Series[]): number {
  let lowestDb = -20;
  for (const [, gainDb] of curves.flatMap((curve) => curve.points)) {
    lowestDb = Math.min(lowestDb, gainDb);
  }

  return Math.max(-120, 20 * Math.floor(lowestDb / 20 - 0.01));
}
