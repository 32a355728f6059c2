import { formatNumber } from "../language/format";
import { ChartLegend } from "../ui/ChartLegend";
import type { Series } from "../ui/Series";

const radius = 125;

const polarToXy = (angleDeg: number, distance: number) =>
  [distance * Math.sin((angleDeg * Math.PI) / 180), -distance * Math.cos((angleDeg * Math.PI) / 180)] as const;

/** Adds a point for every degree, because a straight segment in decibels is an arc on a polar plot. */
function interpolate(points: Series["points"]): Series["points"] {
  const dense: Series["points"] = [];
  for (const [index, [angleDeg, gainDb]] of points.entries()) {
    const [nextDeg, nextDb] = points[index + 1] ?? [angleDeg, gainDb];
    const steps = Math.max(1, Math.ceil(nextDeg - angleDeg));
    for (let step = 0; step < steps; step++) {
      dense.push([angleDeg + ((nextDeg - angleDeg) * step) / steps, gainDb + ((nextDb - gainDb) * step) / steps]);
    }
  }

  return dense;
}

export function PolarPlot({ label, series, floorDb }: { label: string; series: Series[]; floorDb: number }) {
  const distanceOf = (gainDb: number) => radius * Math.max(0, 1 - gainDb / floorDb);
  return (
    <figure className="chart">
      <svg viewBox="-160 -150 320 300" role="img" aria-label={label}>
        {Array.from({ length: -floorDb / 20 }, (_, ring) => -20 * ring).map((gainDb) => (
          <g key={gainDb}>
            <circle className="grid" r={distanceOf(gainDb)} />
            <text x={3} y={distanceOf(gainDb) - 3}>
              {formatNumber(gainDb)} dB
            </text>
          </g>
        ))}
        {Array.from({ length: 12 }, (_, spoke) => 30 * spoke).map((angleDeg) => (
          <g key={angleDeg}>
            <path className="grid" d={`M0 0L${polarToXy(angleDeg, radius).join(" ")}`} />
            <text transform={`translate(${polarToXy(angleDeg, radius + 15).join(" ")})`} y={4} textAnchor="middle">
              {angleDeg}°
            </text>
          </g>
        ))}
        {series.map(({ points }, index) => (
          <polyline
            key={index}
            className={`series s${index}`}
            points={interpolate(points)
              .filter(([angleDeg]) => Math.abs(angleDeg) <= 180)
              .map(([angleDeg, gainDb]) => polarToXy(angleDeg, distanceOf(gainDb)).join())
              .join(" ")}
          />
        ))}
      </svg>
      <ChartLegend series={series} />
    </figure>
  );
}
