import { useQueries } from "@tanstack/react-query";
import { api, body } from "../api/client";
import type { Schemas } from "../api/types";
import { t, type Phrase } from "../language/translate";
import { updateParameters, useAddress } from "../navigation/address";
import { Chart } from "../ui/Chart";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Select } from "../ui/Select";
import type { Series } from "../ui/Series";
import type { Row } from "../ui/workbook";
import { WorkbookButton } from "../ui/WorkbookButton";
import { cutsOf, maskSeries, seriesOf, shiftGain, type Cut } from "./comparison";
import { curvesOf, floorDbOf } from "./curves";
import { maskTitle } from "./describe";
import { PolarPlot } from "./PolarPlot";
import { useOverlay } from "./useOverlay";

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

function rowsOf(patterns: Pattern[]): Row[] {
  const rows: Row[] = [[t("Pattern"), t("Curve"), t("Angle (°)"), t("Relative gain (dB)")]];
  for (const { id, curves } of patterns) {
    for (const [name, points] of Object.entries(curves)) {
      for (const [angleDeg, gainDb] of points ?? []) {
        rows.push([id, name, angleDeg, gainDb]);
      }
    }
  }

  return rows;
}

const labelIfEmpty = (series: Series) => (series.points.length > 0 ? series : { ...series, name: t("{0} (no such curve)", series.name) });

/** A pattern on its own shows all its curves. When it is compared with other patterns or with masks, all show the same cut. */
export function Plots({ pattern, masks }: { pattern: Pattern; masks: Schemas["Mask"][] }) {
  const { parameters } = useAddress();
  const overlay = useOverlay("overlay");
  const maskOverlay = useOverlay("masks");
  const others = useQueries({
    queries: overlay.names
      .filter((id) => id !== pattern.id)
      .map((id) => ({ queryKey: ["pattern", id], queryFn: () => body(api.GET("/api/v1/patterns/{id}", { params: { path: { id } } })) })),
  });
  const overlaid = others.map(({ data }) => data).filter((data) => data !== undefined);
  const patterns = [pattern, ...overlaid];
  const limits = masks.filter(({ name }) => maskOverlay.has(name));
  const isAlone = patterns.length + limits.length === 1;
  const cuts = cutsOf(patterns, limits);
  const defaultCut = isAlone ? undefined : cuts[0];
  const cut = cuts.find((known) => known === parameters.cut) ?? defaultCut;
  const spanDeg = Number(spans.find((span) => span === parameters.span) ?? 180);

  const relative = cut ? patterns.map((one) => labelIfEmpty(seriesOf(one, cut))) : curvesOf(pattern);
  const isInDbi = patterns.every(({ gainDbi }) => gainDbi != null);
  const gainOf = (one = pattern) => (isInDbi ? one.gainDbi! : 0);
  const patternSeries = relative.map((curve, index) => shiftGain(curve, gainOf(patterns[index])));
  const limitSeries = limits.map((mask) => {
    const limit = shiftGain(maskSeries(mask, cut!, pattern.gainDbi), gainOf());
    return labelIfEmpty({ ...limit, name: maskTitle(mask.name) });
  });
  const series = [...patternSeries, ...limitSeries];
  const topDb = 10 * Math.ceil(Math.max(...patterns.map((one) => gainOf(one))) / 10);
  const names = patterns.map(({ id }) => id).join(", ");

  const cutOptions: [string, string][] = cuts.map((one) => [one, t(cutNames[one])]);
  if (isAlone) {
    cutOptions.unshift(["", t("All horizontal cuts")]);
  }

  return (
    <>
      <div className="pairs">
        <Select label={t("Curve")} value={cut ?? ""} onChange={(chosen) => updateParameters({ cut: chosen })} options={cutOptions} />
        <Select
          label={t("Span")}
          value={`${spanDeg}`}
          onChange={(span) => updateParameters({ span })}
          options={spans.map((span) => [span, `±${span}°`] as const)}
        />
      </div>
      {others.map((other, index) => (
        <ErrorNotice key={index} error={other.error} retry={() => other.refetch()} />
      ))}
      <div className="plots uneven">
        <PolarPlot label={t("Polar plot of {0}", names)} series={relative} floorDb={floorDbOf(relative)} />
        <Chart
          label={t("Rectangular plot of {0}", [names, ...limits.map(({ name }) => maskTitle(name))].join(", "))}
          height={300}
          x={{ title: t("Angle (°)"), min: -spanDeg, max: spanDeg, step: spanDeg / 3 }}
          y={{ title: t(isInDbi ? "Gain (dBi)" : "Relative gain (dB)"), min: floorDbOf(series), max: topDb, step: 10 }}
          series={series}
        />
      </div>
      <div className="row end">
        {overlay.names.map((id) => (
          <Chip key={id} name={id} onRemove={() => overlay.toggle(id)} />
        ))}
        {maskOverlay.names.map((id) => (
          <Chip key={id} name={maskTitle(id)} onRemove={() => maskOverlay.toggle(id)} />
        ))}
        <WorkbookButton name="curves" label={t("Curves")} rows={() => rowsOf(patterns)} />
      </div>
    </>
  );
}

const Chip = ({ name, onRemove }: { name: string; onRemove: () => void }) => (
  <button type="button" className="chip" aria-label={t("Take {0} off the plots", name)} onClick={onRemove}>
    {name} <span aria-hidden>×</span>
  </button>
);
