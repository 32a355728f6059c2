/** Longitude and latitude, in degrees. */
export type Point = [number, number];

/** West, south, east and north. East may be past 180°, and is never less than west. */
export type Box = [number, number, number, number];

const earthRadiusKm = 6371;
const radiansPerDeg = Math.PI / 180;

/** The same meridian, on the copy of the world that is nearest to another longitude. */
export const longitudeNear = (longitudeDeg: number, otherDeg: number) => longitudeDeg - 360 * Math.round((longitudeDeg - otherDeg) / 360);

/** Where a click on any copy of the world is, to a tenth of a metre. */
export const placeOf = ([longitudeDeg, latitudeDeg]: Point): Point => [
  Number(longitudeNear(longitudeDeg, 0).toFixed(6)),
  Number(latitudeDeg.toFixed(6)),
];

/** A line that takes the short way, across the 180° meridian if need be. */
export const shortWay = (from: Point, to: Point): [Point, Point] => [from, [longitudeNear(to[0], from[0]), to[1]]];

/** Along the great circle, without jumping at the 180° meridian. */
export function destination([longitudeDeg, latitudeDeg]: Point, bearingDeg: number, distanceKm: number): Point {
  const latitude = latitudeDeg * radiansPerDeg;
  const bearing = bearingDeg * radiansPerDeg;
  const arc = distanceKm / earthRadiusKm;
  const sinLatitude = Math.sin(latitude) * Math.cos(arc) + Math.cos(latitude) * Math.sin(arc) * Math.cos(bearing);
  const east = Math.atan2(Math.sin(bearing) * Math.sin(arc) * Math.cos(latitude), Math.cos(arc) - Math.sin(latitude) * sinLatitude);
  return [longitudeDeg + east / radiansPerDeg, Math.asin(sinLatitude) / radiansPerDeg];
}

export const emptyBox = (): Box => [Infinity, Infinity, -Infinity, -Infinity];

/** In place, since it is done for every station of a country. */
export function widen(box: Box, longitudeDeg: number, latitudeDeg: number): Box {
  box[0] = Math.min(box[0], longitudeDeg);
  box[1] = Math.min(box[1], latitudeDeg);
  box[2] = Math.max(box[2], longitudeDeg);
  box[3] = Math.max(box[3], latitudeDeg);
  return box;
}

/** The narrower of the boxes that hold the points, seen from Greenwich or from the 180° meridian. */
export function boxAround(points: Point[]): Box {
  const [usual, across] = [0, 180].map((centreDeg) =>
    points.reduce((box, point) => widen(box, longitudeNear(point[0], centreDeg), point[1]), emptyBox()),
  ) as [Box, Box];
  return across[2] - across[0] < usual[2] - usual[0] - 1e-6 ? across : usual;
}

/** Whether any copy of the one box meets the other. */
export function overlaps(one: Box, other: Box): boolean {
  const apartDeg = Math.abs(longitudeNear((one[0] + one[2] - other[0] - other[2]) / 2, 0));
  return one[1] <= other[3] && one[3] >= other[1] && apartDeg <= (one[2] - one[0] + other[2] - other[0]) / 2;
}
