import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import fineUrl from "world-atlas/countries-10m.json?url";
import coarseUrl from "world-atlas/countries-110m.json?url";
import middleUrl from "world-atlas/countries-50m.json?url";
import { emptyBox, longitudeNear, overlaps, widen, type Box } from "../geometry/geometry";

interface Land {
  shape: Feature<Polygon>;
  box: Box;
}

const loaded = new Map<string, Promise<Land[]>>();

/** Natural Earth's countries around a view, as finely as the zoom can show. */
export async function landIn(view: Box, zoom: number): Promise<Feature<Polygon>[]> {
  const url = zoom < 3 ? coarseUrl : zoom < 6.5 ? middleUrl : fineUrl;
  if (!loaded.has(url)) {
    loaded.set(url, load(url));
  }

  try {
    return (await loaded.get(url)!).filter((land) => overlaps(land.box, view)).map((land) => land.shape);
  } catch (error) {
    loaded.delete(url);
    throw error;
  }
}

async function load(url: string): Promise<Land[]> {
  const world = (await (await fetch(url)).json()) as Topology<{ countries: GeometryCollection }>;
  const countries = feature(world, world.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return countries.features
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map(flatten);
}

/** The atlas is on a sphere, where a coast may cross the 180° meridian or go round the pole. On a flat map that would draw a band round the world. */
function flatten(rings: number[][][]): Land {
  const box = emptyBox();
  for (const ring of rings) {
    let lastDeg = rings[0]![0]![0]!;
    for (const point of ring) {
      lastDeg = point[0] = longitudeNear(point[0]!, lastDeg);
      widen(box, lastDeg, point[1]!);
    }

    if (Math.abs(lastDeg - ring[0]![0]!) > 180) {
      ring.push([lastDeg, -90], [ring[0]![0]!, -90], ring[0]!);
      box[1] = -90;
    }
  }

  return { shape: { type: "Feature", properties: null, geometry: { type: "Polygon", coordinates: rings } }, box };
}
