import type { Schemas } from "../api/types";
import type { Series } from "../ui/Series";
import { curvesOf, pointsOf } from "./curves";

type Pattern = Schemas["Pattern"];
type Curves = Schemas["PatternCurves"];

export type Cut = keyof Curves | "elevation";

/** Where a pattern or a mask has only two curves, they serve both polarizations. */
const standIns = { hh: "co", vv: "co", hv: "cross", vh: "cross" } as const;

function curveIn(curves: Curves, cut: keyof Curves) {
  if (cut === "co" || cut === "cross") {
    return curves[cut];
  }

  return curves[cut] ?? curves[standIns[cut]];
}

/** The cuts in which these patterns and masks can be compared. */
export function cutsOf(patterns: Pattern[], masks: Schemas["Mask"][]): Cut[] {
  const isByPort = [...patterns, ...masks].some(({ curves }) => curves.hh ?? curves.vv);
  const candidates: (keyof Curves)[] = isByPort ? ["vv", "hh", "vh", "hv"] : ["co", "cross"];
  const cuts: Cut[] = candidates.filter((cut) => patterns.some(({ curves }) => curveIn(curves, cut)));
  if (patterns.some(({ elevation }) => elevation)) {
    cuts.push("elevation");
  }

  return cuts;
}

/** One cut of a pattern, relative to the pattern's gain. It has no points if the pattern lacks the cut. */
export function seriesOf({ id, curves, elevation }: Pattern, cut: Cut): Series {
  if (cut === "elevation") {
    return { name: id, points: pointsOf(elevation?.co ?? elevation?.vv ?? elevation?.hh) };
  }

  const [curve] = curvesOf({ id, curves: { co: curveIn(curves, cut) } });
  return { name: id, points: curve?.points ?? [] };
}

/** One cut of a mask, relative to the antenna's gain. It starts at the mask's first angle, since the mask sets no limit before it. */
export function maskSeries(mask: Schemas["Mask"], cut: Cut, gainDbi: number | null | undefined): Series {
  const offsetDb = mask.isRelative ? 0 : gainDbi;
  if (offsetDb == null) {
    return { name: mask.name, points: [], isMirrored: true };
  }

  const points = pointsOf(cut === "elevation" ? mask.elevation : curveIn(mask.curves, cut));
  return shiftGain({ name: mask.name, points, isMirrored: true }, -offsetDb);
}

export const shiftGain = (series: Series, byDb: number): Series => ({
  ...series,
  points: series.points.map(([angleDeg, gainDb]) => [angleDeg, gainDb + byDb] as const),
});
