import { useQueries } from "@tanstack/react-query";
import { api, body } from "../api/client";
import type { Schemas } from "../api/types";
import { t, type Phrase } from "../language/translate";
import { amend, useAddress } from "../navigation/address";
import { Chart, type Series } from "../ui/Chart";
import { Download } from "../ui/Download";
import { Choice } from "../ui/Field";
import { Failure } from "../ui/States";
import { cutsOf, limitOf, raised, seriesOf, type Cut } from "./comparison";
import { curvesOf, floorDbOf } from "./curves";
import { maskTitle } from "./describe";
import { useOverlay } from "./overlay";
import { PolarPlot } from "./PolarPlot";

type Pattern = Schemas["Pattern"];

const cutNames: Record<Cut, Phrase> = {
  co: "Co-polar",
  cross: "Cross-polar",
  vv: "Co-polar, V (vv)",
  hh: "Co-polar, H (hh)",
  vh: "Cross-polar, V (vh)",
  hv: "Cross-polar, H (hv)",
  elevation: "Elevation, co-polar",
};

const spans = ["180", "60", "15"];

const rowsOf = (patterns: Pattern[]) => [
  [t("Pattern"), t("Curve"), t("Angle (°)"), t("Relative gain (dB)")],
  ...patterns.flatMap(({ id, curves }) =>
    Object.entries(curves).flatMap(([name, points]) => (points ?? []).map((point) => [id, name, ...point])),
  ),
];

const withLack = (series: Series) => (series.points.length > 0 ? series : { ...series, name: t("{0} (no such curve)", series.name) });

/** Alone, a pattern shows all its curves. With others, or with masks, each shows the same one. */
export function Plots({ pattern, masks }: { pattern: Pattern; masks: Schemas["Mask"][] }) {
  const { parameters } = useAddress();
  const overlay = useOverlay("overlay");
  const ticked = useOverlay("masks");
  const others = useQueries({
    queries: overlay.names
      .filter((id) => id !== pattern.id)
      .map((id) => ({ queryKey: ["pattern", id], queryFn: () => body(api.GET("/api/v1/patterns/{id}", { params: { path: { id } } })) })),
  });
  const patterns = [pattern, ...others.flatMap(({ data }) => data ?? [])];
  const limits = masks.filter(({ name }) => ticked.has(name));
  const isAlone = patterns.length + limits.length === 1;
  const cuts = cutsOf(patterns, limits);
  const cut = cuts.find((known) => known === parameters.cut) ?? (isAlone ? undefined : cuts[0]);
  const spanDeg = Number(spans.find((span) => span === parameters.span) ?? 180);

  const relative = cut ? patterns.map((one) => withLack(seriesOf(one, cut))) : curvesOf(pattern);
  const isInDbi = patterns.every(({ gainDbi }) => gainDbi != null);
  const gainOf = (one = pattern) => (isInDbi ? one.gainDbi! : 0);
  const series = [
    ...relative.map((curve, index) => raised(curve, gainOf(patterns[index]))),
    ...limits.map((mask) => withLack({ ...raised(limitOf(mask, cut!, pattern.gainDbi), gainOf()), name: maskTitle(mask.name) })),
  ];
  const topDb = 10 * Math.ceil(Math.max(...patterns.map((one) => gainOf(one))) / 10);
  const names = patterns.map(({ id }) => id).join(", ");

  return (
    <>
      <div className="pairs">
        <Choice
          label={t("Curve")}
          value={cut ?? ""}
          onChange={(chosen) => amend({ cut: chosen })}
          options={[...(isAlone ? [["", t("All horizontal cuts")] as const] : []), ...cuts.map((one) => [one, t(cutNames[one])] as const)]}
        />
        <Choice
          label={t("Span")}
          value={`${spanDeg}`}
          onChange={(span) => amend({ span })}
          options={spans.map((span) => [span, `±${span}°`] as const)}
        />
      </div>
      {others.map((other, index) => (
        <Failure key={index} error={other.error} retry={() => void other.refetch()} />
      ))}
      <div className="plots uneven">
        <PolarPlot label={t("Polar plot of {0}", names)} series={relative} floorDb={floorDbOf(relative)} />
        <Chart
          label={t("Rectangular plot of {0}", [names, ...limits.map(({ name }) => maskTitle(name))].join(", "))}
          height={300}
          x={{ title: t("Angle (°)"), least: -spanDeg, most: spanDeg, step: spanDeg / 3 }}
          y={{ title: t(isInDbi ? "Gain (dBi)" : "Relative gain (dB)"), least: floorDbOf(series), most: topDb, step: 10 }}
          series={series}
        />
      </div>
      <div className="row end">
        {[...overlay.names.map((id) => [id, id, overlay] as const), ...ticked.names.map((id) => [id, maskTitle(id), ticked] as const)].map(
          ([id, name, list], index) => (
            <button
              key={index}
              type="button"
              className="chip"
              aria-label={t("Take {0} off the plots", name)}
              onClick={() => list.toggle(id)}
            >
              {name} <span aria-hidden>×</span>
            </button>
          ),
        )}
        <Download name="curves" label={t("Curves")} rows={() => rowsOf(patterns)} />
      </div>
    </>
  );
}
