import { overlaps, type Box } from "../geometry/Box";
import { longitudeNear } from "../geometry/Point";
import type { LinkSummary } from "../network/NetworkState";

/**
 * Chooses the links to draw in a view. If there are too many to draw smoothly, links whose ends fall in the same cells of a grid are
 * represented by the one that ranks highest, so that harm is never hidden behind a clean link.
 */
export function decimateLinks(
  links: LinkSummary[],
  view: Box,
  maxLinks: number,
  rankOf: (link: LinkSummary) => number,
): { drawn: LinkSummary[]; inView: number } {
  let drawn = links.filter(({ a, b }) => {
    const otherDeg = longitudeNear(b[0], a[0]);
    return overlaps([Math.min(a[0], otherDeg), Math.min(a[1], b[1]), Math.max(a[0], otherDeg), Math.max(a[1], b[1])], view);
  });
  const inView = drawn.length;

  // The grid goes in powers of two, so the choice stays the same while the map is panned.
  let cellDeg = 2 ** Math.ceil(Math.log2((view[2] - view[0]) / 200));
  while (drawn.length > maxLinks) {
    const kept = new Map<number, LinkSummary>();
    for (const link of drawn) {
      const from = cellOf(link.a, cellDeg);
      const to = cellOf(link.b, cellDeg);
      const cells = Math.min(from, to) * 2 ** 24 + Math.max(from, to);
      const rival = kept.get(cells);
      if (!rival || rankOf(link) > rankOf(rival)) {
        kept.set(cells, link);
      }
    }

    drawn = [...kept.values()];
    cellDeg *= 2;
  }

  return { drawn, inView };
}

/** Packs a cell's column and row into twelve bits each. They wrap around, but only far outside the view. */
const cellOf = (point: [number, number], cellDeg: number) =>
  ((Math.floor(point[0] / cellDeg) & 0xfff) << 12) | (Math.floor(point[1] / cellDeg) & 0xfff);
