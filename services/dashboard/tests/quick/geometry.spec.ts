import { expect, test } from "@playwright/test";
import { boxAround, overlaps } from "../../src/geometry/Box";
import { destination, placeOf, shortWay } from "../../src/geometry/Point";

test("a place on any copy of the world is within ±180°", () => {
  expect([190, -190, 900.5, -56.2 - 720].map((longitudeDeg) => placeOf([longitudeDeg, 0])[0])).toEqual([-170, 170, -179.5, -56.2]);
});

test("lines and boxes take the short way across the 180° meridian", () => {
  expect(shortWay([179, 1], [-179, 2])[1]).toEqual([181, 2]);
  expect(shortWay([-179, 1], [179, 2])[1]).toEqual([-181, 2]);
  expect(
    boxAround([
      [179, 1],
      [-178, 2],
    ]),
  ).toEqual([179, 1, 182, 2]);
  expect(
    boxAround([
      [-1, 1],
      [2, 2],
    ]),
  ).toEqual([-1, 1, 2, 2]);
  expect([overlaps([179, 0, 182, 1], [-179, 0, -170, 1]), overlaps([179, 0, 182, 1], [-177, 0, -170, 1])]).toEqual([true, false]);
});

test("bearings run clockwise from north, and a degree of arc is 111.195 km", () => {
  const rounded = (point: number[]) => point.map((angleDeg) => Math.round(angleDeg * 1000) / 1000 + 0);
  expect([0, 90, 180, 270].map((bearingDeg) => rounded(destination([10, 0], bearingDeg, 111.195)))).toEqual([
    [10, 1],
    [11, 0],
    [10, -1],
    [9, 0],
  ]);
  // A degree of longitude is half as long at 60°.
  expect(rounded(destination([0, 60], 90, 1.11195))).toEqual([0.02, 60]);
});
