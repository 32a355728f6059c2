import { figure } from "../language/format";
import { Key, type Series } from "../ui/Chart";

const radius = 125;

const at = (angleDeg: number, distance: number) =>
  [distance * Math.sin((angleDeg * Math.PI) / 180), -distance * Math.cos((angleDeg * Math.PI) / 180)] as const;

/** A straight run in decibels is an arc here, so it gets a point for every degree. */
function filledIn(points: Series["points"]) {
  return points.flatMap(([angleDeg, gainDb], index) => {
    const [nextDeg, nextDb] = points[index + 1] ?? [angleDeg, gainDb];
    const steps = Math.max(1, Math.ceil(nextDeg - angleDeg));
    return Array.from(
      { length: steps },
      (_, step) => [angleDeg + ((nextDeg - angleDeg) * step) / steps, gainDb + ((nextDb - gainDb) * step) / steps] as const,
    );
  });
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
              {figure(gainDb)} dB
            </text>
          </g>
        ))}
        {Array.from({ length: 12 }, (_, spoke) => 30 * spoke).map((angleDeg) => (
          <g key={angleDeg}>
            <path className="grid" d={`M0 0L${at(angleDeg, radius).join(" ")}`} />
            <text transform={`translate(${at(angleDeg, radius + 15).join(" ")})`} y={4} textAnchor="middle">
              {angleDeg}°
            </text>
          </g>
        ))}
        {series.map(({ points }, index) => (
          <polyline
            key={index}
            className={`series s${index}`}
            points={filledIn(points)
              .filter(([angleDeg]) => Math.abs(angleDeg) <= 180)
              .map(([angleDeg, gainDb]) => at(angleDeg, distanceOf(gainDb)).join())
              .join(" ")}
          />
        ))}
      </svg>
      <Key series={series} />
    </figure>
  );
}
