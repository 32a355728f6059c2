import type { PicturedEnd } from "../api/types";
import { formatQuantity } from "../language/format";
import { t } from "../language/translate";
import { Chart } from "../ui/Chart";
import type { Series } from "../ui/Series";

const floorDb = -80;

/**
 * A spectrum mask, mirrored about the carrier. A transmitter's mask drops to the floor at its last point.
 * A receiver's filter goes on at its last level, unless that is 0 dB, which marks only the channel's edge.
 */
function shapeOf(end: PicturedEnd, isFilter: boolean, reachMHz: number): Series["points"] {
  const upperHalf = end.spectrum.map(([offset, levelDb]) => [offset! * end.bandwidthMHz, levelDb!] as const);
  const [lastMHz, lastDb] = upperHalf.at(-1)!;
  if (isFilter && lastDb < 0) {
    upperHalf.push([lastMHz + reachMHz, lastDb]);
  } else {
    upperHalf.push([lastMHz, floorDb]);
  }

  const below = upperHalf.toReversed().map(([offsetMHz, levelDb]) => [end.frequencyMHz - offsetMHz, levelDb] as const);
  const above = upperHalf.map(([offsetMHz, levelDb]) => [end.frequencyMHz + offsetMHz, levelDb] as const);
  return [...below, ...above];
}

export function Spectra({ victim, interferer }: { victim: PicturedEnd; interferer: PicturedEnd }) {
  const ends = [victim, interferer];
  const min = Math.min(...ends.map((end) => end.frequencyMHz - 1.5 * end.bandwidthMHz));
  const max = Math.max(...ends.map((end) => end.frequencyMHz + 1.5 * end.bandwidthMHz));
  const describeCarrier = (end: PicturedEnd) => `${formatQuantity(end.frequencyMHz, "MHz")} ${end.polarization}`;
  const series = [
    { name: t("{0} receives {1}", victim.name, describeCarrier(victim)), points: shapeOf(victim, true, max - min) },
    { name: t("{0} sends {1}", interferer.name, describeCarrier(interferer)), points: shapeOf(interferer, false, max - min) },
  ];
  return (
    <Chart
      label={series.map(({ name }) => name).join(". ")}
      x={{ title: t("Frequency (MHz)"), min, max }}
      y={{ title: t("Relative level (dB)"), min: floorDb, max: 0, step: 20 }}
      series={series}
    />
  );
}
