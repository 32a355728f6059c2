import type { Series } from "./Series";

/** Series differ by their dashes as well as by their colours, which the style sheet gives. */
export const ChartLegend = ({ series }: { series: Series[] }) => (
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
