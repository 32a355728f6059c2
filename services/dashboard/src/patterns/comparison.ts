import type { Schemas } from "../api/types";
import type { Series } from "../ui/Chart";
import { curvesOf, pointsOf } from "./curves";

type Pattern = Schemas["Pattern"];
type Curves = Schemas["PatternCurves"];

export type Cut = keyof Curves | "elevation";

/** Where a pattern or a mask has only two curves, they serve both polarizations. */
const standIns = { hh: "co", vv: "co", hv: "cross", vh: "cross" } as const;

const curveIn = (curves: Curves, cut: keyof Curves) => curves[cut] ?? (cut === "co" || cut === "cross" ? undefined : curves[standIns[cut]]);

/** Those in which some patterns and masks can be compared. */
export function cutsOf(patterns: Pattern[], masks: Schemas["Mask"][]): Cut[] {
  const isByPort = [...patterns, ...masks].some(({ curves }) => curves.hh ?? curves.vv);
  const cuts = isByPort ? (["vv", "hh", "vh", "hv"] as const) : (["co", "cross"] as const);
  return [
    ...cuts.filter((cut) => patterns.some(({ curves }) => curveIn(curves, cut))),
    ...(patterns.some(({ elevation }) => elevation) ? (["elevation"] as const) : []),
  ];
}

/** Relative to its own gain. It has no points if the pattern lacks the cut. */
export function seriesOf({ id, curves, elevation }: Pattern, cut: Cut): Series {
  const points =
    cut === "elevation"
      ? pointsOf(elevation?.co ?? elevation?.vv ?? elevation?.hh)
      : curvesOf({ id, curves: { co: curveIn(curves, cut) } })[0]?.points;
  return { name: id, points: points ?? [] };
}

/** Relative to the gain of the antenna that is held against it. It says nothing of the angles before its first. */
export function limitOf(mask: Schemas["Mask"], cut: Cut, gainDbi: number | null | undefined): Series {
  const offsetDb = mask.isRelative ? 0 : gainDbi;
  const points = pointsOf(cut === "elevation" ? mask.elevation : curveIn(mask.curves, cut));
  return raised({ name: mask.name, points: offsetDb == null ? [] : points, isMirrored: true }, -(offsetDb ?? 0));
}

export const raised = (series: Series, byDb: number): Series => ({
  ...series,
  points: series.points.map(([angleDeg, gainDb]) => [angleDeg, gainDb + byDb] as const),
});
