import type { Schemas } from "../api/types";
import type { Series } from "../ui/Chart";

export const pointsOf = (rows?: number[][] | null) => (rows ?? []).map(([angleDeg, gainDb]) => [angleDeg!, gainDb!] as const);

/** Each curve from −180° to 180°. One that ends by 180° is symmetric, and any other runs clockwise from boresight. */
export function curvesOf(pattern: Schemas["Pattern"]): Series[] {
  return Object.entries(pattern.curves).flatMap(([name, rows]) => {
    if (!rows?.length) {
      return [];
    }

    const given = pointsOf(rows);
    const first = given[0]!;
    const last = given.at(-1)!;
    const isSymmetric = last[0] <= 180;

    // As the analysis does, it holds the first and the last value out to the ends.
    const whole = [[0, first[1]] as const, ...given, [isSymmetric ? 180 : 360, last[1]] as const];
    const left = isSymmetric
      ? whole.toReversed().map(([angleDeg, gainDb]) => [-angleDeg, gainDb] as const)
      : whole.map(([angleDeg, gainDb]) => [angleDeg - 360, gainDb] as const);
    return [{ name, points: [...left, ...whole] }];
  });
}

/** A round number of decibels under every curve. */
export const floorDbOf = (curves: Series[]) =>
  Math.max(
    -120,
    20 * Math.floor(curves.flatMap((curve) => curve.points).reduce((least, [, gainDb]) => Math.min(least, gainDb), -20) / 20 - 0.01),
  );
