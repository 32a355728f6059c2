/** Longitude and latitude, in degrees. */
export type Point = [number, number];

const earthRadiusKm = 6371;
const radiansPerDeg = Math.PI / 180;

/** The same meridian, on the copy of the world that is nearest to another longitude. */
export const longitudeNear = (longitudeDeg: number, otherDeg: number) => longitudeDeg - 360 * Math.round((longitudeDeg - otherDeg) / 360);

/** Brings a click on any copy of the world within ±180°, and rounds it to a tenth of a metre. */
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
