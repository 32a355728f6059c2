import type { Feature, FeatureCollection, Geometry } from "geojson";
import type { PicturedEnd } from "../api/types";
import { destination, longitudeNear, shortWay, type Point } from "../geometry/Point";
import { conditions } from "../network/conditions";
import type { LinkSummary, NetworkState } from "../network/NetworkState";
import type { MapFocus } from "./mapFocus";

/** The range of gain that an antenna's drawing covers. */
export const patternDepthDb = 80;

const maxLanes = 5;

export const collection = (features: Feature[]): FeatureCollection => ({ type: "FeatureCollection", features });

const shape = (geometry: Geometry, properties: object): Feature => ({ type: "Feature", geometry, properties });

const point = (coordinates: Point, properties: object) => shape({ type: "Point", coordinates }, properties);

const line = (from: Point, to: Point, properties: object) => shape({ type: "LineString", coordinates: shortWay(from, to) }, properties);

/** A link with a higher rank is drawn on top, and is kept when there are too many to draw. */
export function rankOf(link: LinkSummary, network: Pick<NetworkState, "conditions">): number {
  const condition = network.conditions.get(link.id);
  if (condition) {
    return 2 + conditions.length - conditions.indexOf(condition);
  }

  return link.status === "proposed" ? 1 : 0;
}

/** Links that share a hop are drawn side by side, labelled with the one that ranks highest. A crowded map has no labels or sites. */
export function linkFeatures(links: LinkSummary[], network: NetworkState, inFocus: Set<string>, isCrowded: boolean): Feature[] {
  const isFaded = (link: LinkSummary) => inFocus.size > 0 && !inFocus.has(link.id);
  const lines: Feature[] = [];
  const sites = new Map<string, Feature>();

  function addSite(place: Point, name: string, isSiteFaded: boolean) {
    const key = place.join();
    if (!isSiteFaded || !sites.has(key)) {
      sites.set(key, point(place, { name, isFaded: isSiteFaded }));
    }
  }

  function byImportance(one: LinkSummary, other: LinkSummary) {
    if (isFaded(one) !== isFaded(other)) {
      return isFaded(one) ? 1 : -1;
    }

    return rankOf(other, network) - rankOf(one, network);
  }

  const hops = isCrowded ? links.map((link) => [link]) : groupByHop(links);
  for (const hop of hops) {
    hop.sort(byImportance);
    const first = hop[0]!;
    if (!isCrowded) {
      addSite(first.a, first.sites[0], isFaded(first));
      addSite(first.b, first.sites[1], isFaded(first));
    }

    for (const [lane, link] of hop.entries()) {
      const hasLabel = lane === 0 && !isCrowded;
      const properties = {
        id: link.id,
        label: hasLabel ? hopLabel(link.id, hop.length) : "",
        status: link.status,
        style: network.conditions.get(link.id) ?? link.status,
        rank: rankOf(link, network),
        offsetPx: laneOffsetPx(first, lane),
        isFaded: isFaded(link),
        isCrowded,
      };
      lines.push(line(first.a, first.b, properties));
    }
  }

  return [...lines, ...sites.values()];
}

function groupByHop(links: LinkSummary[]): LinkSummary[][] {
  const hops = new Map<string, LinkSummary[]>();
  for (const link of links) {
    const key = [link.a.join(), link.b.join()].sort().join();
    const hop = hops.get(key) ?? [];
    hop.push(link);
    hops.set(key, hop);
  }

  return [...hops.values()];
}

const hopLabel = (id: string, linkCount: number) => (linkCount > 1 ? `${id} (+${linkCount - 1})` : id);

/** Further lanes lie to the south, so that the label above the first stays clear. */
function laneOffsetPx({ a, b }: LinkSummary, lane: number): number {
  if (lane === 0) {
    return 0;
  }

  const distancePx = 1.5 + 3.5 * Math.min(lane, maxLanes);
  const runsWest = longitudeNear(b[0], a[0]) < a[0];
  return runsWest ? -distancePx : distancePx;
}

export function focusFeatures({ paths = [], antennas = [], draft = {} }: MapFocus, antennaRadiusKm: number): Feature[] {
  const features: Feature[] = [];
  for (const { end, isVictim } of antennas) {
    if (end.pattern.length > 0) {
      features.push(shape({ type: "Polygon", coordinates: [patternOutline(end, antennaRadiusKm)] }, { kind: "pattern", isVictim }));
    }
  }

  for (const [from, to] of paths) {
    features.push(line(from, to, { kind: "path" }));
  }

  for (const { end, isVictim } of antennas) {
    features.push(point([end.longitudeDeg, end.latitudeDeg], { kind: "end", name: end.name, isVictim }));
  }

  if (draft.a && draft.b) {
    features.push(line(draft.a, draft.b, { kind: "draft" }));
  }

  if (draft.a) {
    features.push(point(draft.a, { kind: "end", name: "A", isVictim: false }));
  }

  if (draft.b) {
    features.push(point(draft.b, { kind: "end", name: "B", isVictim: false }));
  }

  return features;
}

function patternOutline(end: PicturedEnd, radiusKm: number): Point[] {
  return end.pattern.map(([angleDeg, gainDb]) => {
    const distanceKm = radiusKm * Math.max(0.02, 1 + gainDb! / patternDepthDb);
    return destination([end.longitudeDeg, end.latitudeDeg], end.azimuthDeg + angleDeg!, distanceKm);
  });
}
