import type { Feature, FeatureCollection, Geometry } from "geojson";
import { destination, shortWay, type Point } from "../geometry/geometry";
import { conditions, type BriefLink, type Situation } from "../network/situation";
import type { Focus } from "./focus";

/** How far down an antenna's drawing reaches. */
export const patternDepthDb = 80;

const mostLanes = 5;

export const collection = (features: Feature[]): FeatureCollection => ({ type: "FeatureCollection", features });

const shape = (geometry: Geometry, properties: object): Feature => ({ type: "Feature", geometry, properties });

const point = (coordinates: Point, properties: object) => shape({ type: "Point", coordinates }, properties);

const line = (from: Point, to: Point, properties: object) => shape({ type: "LineString", coordinates: shortWay(from, to) }, properties);

/** Higher is drawn later, and kept first. */
export function rankOf(link: BriefLink, situation: Pick<Situation, "conditions">): number {
  const condition = situation.conditions.get(link.id);
  return condition ? 2 + conditions.length - conditions.indexOf(condition) : Number(link.status === "proposed");
}

/** Links that share a hop lie side by side, under the name of the one that matters most. */
export function linkFeatures(links: BriefLink[], situation: Situation, inFocus: Set<string>, isCrowded: boolean): Feature[] {
  const isFaded = (link: BriefLink) => inFocus.size > 0 && !inFocus.has(link.id);
  const hops = new Map<string, BriefLink[]>();
  for (const link of links) {
    const hop = isCrowded ? link.id : [link.a.join(), link.b.join()].sort().join();
    hops.set(hop, [...(hops.get(hop) ?? []), link]);
  }

  const sites = new Map<string, Feature>();
  const lines = [...hops.values()].flatMap((sharing) => {
    sharing.sort((one, other) => Number(isFaded(one)) - Number(isFaded(other)) || rankOf(other, situation) - rankOf(one, situation));
    const first = sharing[0]!;
    for (const [end, place] of isCrowded ? [] : [first.a, first.b].entries()) {
      if (!isFaded(first) || !sites.has(place.join())) {
        sites.set(place.join(), point(place, { name: first.sites[end], isFaded: isFaded(first) }));
      }
    }

    return sharing.map((link, lane) =>
      line(first.a, first.b, {
        id: link.id,
        label: lane > 0 || isCrowded ? "" : sharing.length > 1 ? `${link.id} (+${sharing.length - 1})` : link.id,
        status: link.status,
        look: situation.conditions.get(link.id) ?? link.status,
        rank: rankOf(link, situation),
        // Towards the south, so that the label above the first stays clear.
        offsetPx: lane === 0 ? 0 : (shortWay(first.a, first.b)[1][0] < first.a[0] ? -1 : 1) * (1.5 + 3.5 * Math.min(lane, mostLanes)),
        isFaded: isFaded(link),
        isCrowded,
      }),
    );
  });
  return [...lines, ...sites.values()];
}

export function focusFeatures({ paths = [], antennas = [], draft = {} }: Focus, antennaRadiusKm: number): Feature[] {
  return [
    ...antennas
      .filter(({ end }) => end.pattern.length > 0)
      .map(({ end, isVictim }) => {
        const ring = end.pattern.map(([angleDeg, gainDb]) =>
          destination(
            [end.longitudeDeg, end.latitudeDeg],
            end.azimuthDeg + angleDeg!,
            antennaRadiusKm * Math.max(0.02, 1 + gainDb! / patternDepthDb),
          ),
        );
        return shape({ type: "Polygon", coordinates: [ring] }, { kind: "pattern", isVictim });
      }),
    ...paths.map(([from, to]) => line(from, to, { kind: "path" })),
    ...antennas.map(({ end, isVictim }) => point([end.longitudeDeg, end.latitudeDeg], { kind: "end", name: end.name, isVictim })),
    ...(draft.a && draft.b ? [line(draft.a, draft.b, { kind: "draft" })] : []),
    ...(["a", "b"] as const).flatMap((end) =>
      draft[end] ? [point(draft[end], { kind: "end", name: end.toUpperCase(), isVictim: false })] : [],
    ),
  ];
}
