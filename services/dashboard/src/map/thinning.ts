import { longitudeNear, overlaps, type Box } from "../geometry/geometry";
import type { BriefLink } from "../network/situation";

/**
 * The links to draw in a view. Where there are too many to draw smoothly, those whose ends fall on the same few pixels become one, and
 * that is the one which ranks highest. So harm is never hidden behind a clean link.
 */
export function thin(
  links: BriefLink[],
  view: Box,
  most: number,
  rankOf: (link: BriefLink) => number,
): { drawn: BriefLink[]; inView: number } {
  let drawn = links.filter(({ a, b }) => {
    const otherDeg = longitudeNear(b[0], a[0]);
    return overlaps([Math.min(a[0], otherDeg), Math.min(a[1], b[1]), Math.max(a[0], otherDeg), Math.max(a[1], b[1])], view);
  });
  const inView = drawn.length;

  // The grid goes in powers of two, so the choice stays the same while the map is panned.
  for (let cellDeg = 2 ** Math.ceil(Math.log2((view[2] - view[0]) / 200)); drawn.length > most; cellDeg *= 2) {
    const kept = new Map<number, BriefLink>();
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
  }

  return { drawn, inView };
}

/** Twelve bits each way are several times the width of a view. */
const cellOf = (point: [number, number], cellDeg: number) =>
  ((Math.floor(point[0] / cellDeg) & 0xfff) << 12) | (Math.floor(point[1] / cellDeg) & 0xfff);
