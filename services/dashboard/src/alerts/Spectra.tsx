import type { PicturedEnd } from "../api/types";
import { quantity } from "../language/format";
import { t } from "../language/translate";
import { Chart } from "../ui/Chart";

const floorDb = -80;

/** Both halves of a mask. A transmitter's ends at its last point, and a filter's goes on flat, unless it is only the channel's edge. */
function shapeOf(end: PicturedEnd, isFilter: boolean, reachMHz: number): [number, number][] {
  const half = end.spectrum.map(([offset, levelDb]) => [offset! * end.bandwidthMHz, levelDb!] as const);
  const [lastMHz, lastDb] = half.at(-1)!;
  half.push(isFilter && lastDb < 0 ? [lastMHz + reachMHz, lastDb] : [lastMHz, floorDb]);
  return [...half.toReversed().map(([offsetMHz, levelDb]) => [-offsetMHz, levelDb] as const), ...half].map(([offsetMHz, levelDb]) => [
    end.frequencyMHz + offsetMHz,
    levelDb,
  ]);
}

export function Spectra({ victim, interferer }: { victim: PicturedEnd; interferer: PicturedEnd }) {
  const ends = [victim, interferer];
  const least = Math.min(...ends.map((end) => end.frequencyMHz - 1.5 * end.bandwidthMHz));
  const most = Math.max(...ends.map((end) => end.frequencyMHz + 1.5 * end.bandwidthMHz));
  const tuned = (end: PicturedEnd) => `${quantity(end.frequencyMHz, "MHz")} ${end.polarization}`;
  const series = [
    { name: t("{0} receives {1}", victim.name, tuned(victim)), points: shapeOf(victim, true, most - least) },
    { name: t("{0} sends {1}", interferer.name, tuned(interferer)), points: shapeOf(interferer, false, most - least) },
  ];
  return (
    <Chart
      label={series.map(({ name }) => name).join(". ")}
      x={{ title: t("Frequency (MHz)"), least, most }}
      y={{ title: t("Relative level (dB)"), least: floorDb, most: 0, step: 20 }}
      series={series}
    />
  );
}
