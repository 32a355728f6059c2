import { useId } from "react";
import { figure } from "../language/format";

export interface Series {
  name: string;
  points: (readonly [number, number])[];
  /** Whether the area under it is filled. */
  isGround?: boolean;
  /** Whether it is drawn on both sides of 0, with nothing between the two. */
  isMirrored?: boolean;
}

interface Axis {
  title: string;
  least: number;
  most: number;
  step?: number;
}

const width = 420;
const left = 44;
const right = 16;
const top = 10;
const bottom = 38;

/** Series differ by their dashes as well as by their colours, which the style sheet gives. */
export const Key = ({ series }: { series: Series[] }) => (
  <figcaption className="row">
    {series.map(({ name }, index) => (
      <span key={index}>
        <svg viewBox="0 0 28 8" aria-hidden>
          <path className={`series s${index}`} d="M0 4h28" />
        </svg>
        {name}
      </span>
    ))}
  </figcaption>
);

/** About six round values. */
function ticksOf({ least, most, step }: Axis): number[] {
  const decade = 10 ** Math.floor(Math.log10((most - least) / 6));
  const apart = step ?? decade * [1, 2, 5, 10].find((multiple) => (most - least) / (multiple * decade) <= 7)!;
  const first = Math.ceil(least / apart);
  return Array.from({ length: Math.floor(most / apart) - first + 1 }, (_, index) => (first + index) * apart);
}

interface Props {
  label: string;
  height?: number;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Plain lines, which the key leaves out. */
  posts?: Series["points"][];
}

export function Chart({ label, height = 230, x, y, series, posts = [] }: Props) {
  const clip = useId();
  const across = (value: number) => left + ((width - left - right) * (value - x.least)) / (x.most - x.least);
  const down = (value: number) => top + ((height - top - bottom) * (y.most - value)) / (y.most - y.least);
  return (
    <figure className="chart">
      <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
        <clipPath id={clip}>
          <rect x={left} y={0} width={width - left - right} height={height - bottom} />
        </clipPath>
        {ticksOf(x).map((value) => (
          <g key={value}>
            <path className="grid" d={`M${across(value)} ${top}V${height - bottom}`} />
            <text x={across(value)} y={height - bottom + 14} textAnchor="middle">
              {figure(value)}
            </text>
          </g>
        ))}
        {ticksOf(y).map((value) => (
          <g key={value}>
            <path className="grid" d={`M${left} ${down(value)}H${width - right}`} />
            <text x={left - 5} y={down(value) + 4} textAnchor="end">
              {figure(value)}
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
              d={`M${left} ${height - bottom}${points.map(([u, v]) => `L${across(u)} ${down(v)}`).join("")}V${height - bottom}`}
            />
          ))}
        {series.flatMap(({ points, isMirrored }, index) =>
          (isMirrored ? [1, -1] : [1]).map((side) => (
            <polyline
              key={`${index} ${side}`}
              className={`series s${index}`}
              clipPath={`url(#${clip})`}
              points={points.map(([u, v]) => `${across(side * u)},${down(v)}`).join(" ")}
            />
          )),
        )}
        {posts.map((points, index) => (
          <polyline key={index} className="post" points={points.map(([u, v]) => `${across(u)},${down(v)}`).join(" ")} />
        ))}
      </svg>
      <Key series={series} />
    </figure>
  );
}
