import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import fineUrl from "world-atlas/countries-10m.json?url";
import coarseUrl from "world-atlas/countries-110m.json?url";
import middleUrl from "world-atlas/countries-50m.json?url";
import { emptyBox, overlaps, widen, type Box } from "../geometry/Box";
import { longitudeNear } from "../geometry/Point";

interface Land {
  shape: Feature<Polygon>;
  box: Box;
}

const loaded = new Map<string, Promise<Land[]>>();

/** Natural Earth's countries around a view, as finely as the zoom can show. */
export async function landIn(view: Box, zoom: number): Promise<Feature<Polygon>[]> {
  const url = atlasUrlFor(zoom);
  if (!loaded.has(url)) {
    loaded.set(url, load(url));
  }

  try {
    const world = await loaded.get(url)!;
    return world.filter((land) => overlaps(land.box, view)).map((land) => land.shape);
  } catch (error) {
    loaded.delete(url);
    throw error;
  }
}

function atlasUrlFor(zoom: number): string {
  if (zoom < 3) {
    return coarseUrl;
  }

  return zoom < 6.5 ? middleUrl : fineUrl;
}

async function load(url: string): Promise<Land[]> {
  const response = await fetch(url);
  const world = (await response.json()) as Topology<{ countries: GeometryCollection }>;
  const countries = feature(world, world.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return countries.features
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map(flatten);
}

/** Unwraps a coast that crosses the 180° meridian or circles the pole. On a flat map it would otherwise draw a band round the world. */
function flatten(rings: number[][][]): Land {
  const box = emptyBox();
  for (const ring of rings) {
    let lastDeg = rings[0]![0]![0]!;
    for (const point of ring) {
      lastDeg = longitudeNear(point[0]!, lastDeg);
      point[0] = lastDeg;
      widen(box, lastDeg, point[1]!);
    }

    const circlesThePole = Math.abs(lastDeg - ring[0]![0]!) > 180;
    if (circlesThePole) {
      ring.push([lastDeg, -90], [ring[0]![0]!, -90], ring[0]!);
      box[1] = -90;
    }
  }

  return { shape: { type: "Feature", properties: null, geometry: { type: "Polygon", coordinates: rings } }, box };
}
