import { longitudeNear, type Point } from "./Point";

/** West, south, east and north. East may be past 180°, and is never less than west. */
export type Box = [number, number, number, number];

export const emptyBox = (): Box => [Infinity, Infinity, -Infinity, -Infinity];

/** Changes the box in place, because this runs for every station of a country. */
export function widen(box: Box, longitudeDeg: number, latitudeDeg: number): Box {
  box[0] = Math.min(box[0], longitudeDeg);
  box[1] = Math.min(box[1], latitudeDeg);
  box[2] = Math.max(box[2], longitudeDeg);
  box[3] = Math.max(box[3], latitudeDeg);
  return box;
}

/** The narrower of two boxes that hold the points: one centred on Greenwich, and one on the 180° meridian. */
export function boxAround(points: Point[]): Box {
  const usual = boxNear(points, 0);
  const acrossAntimeridian = boxNear(points, 180);
  const widthDeg = ([west, , east]: Box) => east - west;
  return widthDeg(acrossAntimeridian) < widthDeg(usual) - 1e-6 ? acrossAntimeridian : usual;
}

function boxNear(points: Point[], centreDeg: number): Box {
  const box = emptyBox();
  for (const point of points) {
    widen(box, longitudeNear(point[0], centreDeg), point[1]);
  }

  return box;
}

/** Whether two boxes overlap on any copy of the world. */
export function overlaps(one: Box, other: Box): boolean {
  const apartDeg = Math.abs(longitudeNear((one[0] + one[2] - other[0] - other[2]) / 2, 0));
  return one[1] <= other[3] && one[3] >= other[1] && apartDeg <= (one[2] - one[0] + other[2] - other[0]) / 2;
}
