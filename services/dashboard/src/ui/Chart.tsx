import { useId } from "react";
import { formatNumber } from "../language/format";
import { ChartLegend } from "./ChartLegend";
import type { Series } from "./Series";

interface Axis {
  title: string;
  min: number;
  max: number;
  step?: number;
}

const width = 420;

// The margins around the plot.
const left = 44;
const right = 16;
const top = 10;
const bottom = 38;

/** About six ticks, at round values. */
function ticksOf({ min, max, step }: Axis): number[] {
  const range = max - min;
  const decade = 10 ** Math.floor(Math.log10(range / 6));
  const roundIntervals = [1, 2, 5, 10].map((multiple) => multiple * decade);
  const interval = step ?? roundIntervals.find((candidate) => range / candidate <= 7)!;
  const first = Math.ceil(min / interval);
  return Array.from({ length: Math.floor(max / interval) - first + 1 }, (_, index) => (first + index) * interval);
}

interface Props {
  label: string;
  height?: number;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Plain lines, which the legend leaves out. */
  posts?: Series["points"][];
}

export function Chart({ label, height = 230, x, y, series, posts = [] }: Props) {
  const clip = useId();
  const toX = (value: number) => left + ((width - left - right) * (value - x.min)) / (x.max - x.min);
  const toY = (value: number) => top + ((height - top - bottom) * (y.max - value)) / (y.max - y.min);
  const toPolyline = (points: Series["points"], side = 1) =>
    points.map(([xValue, yValue]) => `${toX(side * xValue)},${toY(yValue)}`).join(" ");
  return (
    <figure className="chart">
      <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
        <clipPath id={clip}>
          <rect x={left} y={0} width={width - left - right} height={height - bottom} />
        </clipPath>
        {ticksOf(x).map((value) => (
          <g key={value}>
            <path className="grid" d={`M${toX(value)} ${top}V${height - bottom}`} />
            <text x={toX(value)} y={height - bottom + 14} textAnchor="middle">
              {formatNumber(value)}
            </text>
          </g>
        ))}
        {ticksOf(y).map((value) => (
          <g key={value}>
            <path className="grid" d={`M${left} ${toY(value)}H${width - right}`} />
            <text x={left - 5} y={toY(value) + 4} textAnchor="end">
              {formatNumber(value)}
            </text>
          </g>
        ))}
        <text x={(left + width - right) / 2} y={height - 5} textAnchor="middle">
          {x.title}
        </text>
        <text transform={`translate(11 ${(top + height - bottom) / 2}) rotate(-90)`} textAnchor="middle">
          {y.title}
        </text>
        {series
          .filter(({ isGround }) => isGround)
          .map(({ name, points }) => (
            <path
              key={name}
              className="ground"
              d={`M${left} ${height - bottom}${points.map(([xValue, yValue]) => `L${toX(xValue)} ${toY(yValue)}`).join("")}V${height - bottom}`}
            />
          ))}
        {series.map(({ points, isMirrored }, index) => {
          const sides = isMirrored ? [1, -1] : [1];
          return sides.map((side) => (
            <polyline
              key={`${index} ${side}`}
              className={`series s${index}`}
              clipPath={`url(#${clip})`}
              points={toPolyline(points, side)}
            />
          ));
        })}
        {posts.map((points, index) => (
          <polyline key={index} className="post" points={toPolyline(points)} />
        ))}
      </svg>
      <ChartLegend series={series} />
    </figure>
  );
}
