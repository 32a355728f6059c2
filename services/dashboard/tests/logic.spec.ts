import { expect, test } from "@playwright/test";
import { boxAround, overlaps } from "../src/geometry/Box";
import { destination, placeOf, shortWay } from "../src/geometry/Point";
import { decimateLinks } from "../src/map/decimateLinks";
import { OpenAlerts } from "../src/network/OpenAlerts";
import { conditionsOf } from "../src/network/conditions";
import { curvesOf } from "../src/patterns/curves";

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

test("decimation never hides the one link that ranks highest", () => {
  const links = Array.from({ length: 20_000 }, (_, at) => ({
    id: `${at}`,
    a: [(at % 200) / 20, Math.floor(at / 200) / 10],
    b: [(at % 200) / 20 + 0.1, Math.floor(at / 200) / 10],
  }));

  const { drawn, inView } = decimateLinks(links, [-1, -1, 11, 4.95], 500, (link) => Number(link.id === "7777"));

  expect(inView).toBe(10_000);
  expect(drawn.length).toBeGreaterThan(100);
  expect(drawn.length).toBeLessThanOrEqual(500);
  expect(drawn.map((link) => link.id)).toContain("7777");
});

test("the alerts end the same in whichever order their two feeds arrive", () => {
  const event = (type: string, second: string, victim: string, acknowledgement?: object) => ({
    type,
    at: `2027-01-01T00:00:${second}+00:00`,
    victim,
    ...(type === "InterferenceCleared" ? {} : { alert: { victim, worstMarginDb: -1, culprits: [], acknowledgement } }),
  });
  const changes = [
    event("InterferenceDetected", "01", "waived"),
    event("InterferenceChanged", "02.000001", "back"),
    event("InterferenceCleared", "03.5", "gone"),
  ];
  const acknowledgements = [
    event("AlertAcknowledged", "01", "waived", {}),
    event("AlertAcknowledged", "02", "back", {}),
    event("AlertAcknowledged", "03.25", "gone", {}),
  ];

  for (const events of [
    [...changes, ...acknowledgements],
    [...acknowledgements, ...changes],
  ]) {
    const alerts = new OpenAlerts({ victims: [], worstMarginsDb: [], acknowledged: [], culprits: [] });
    events.forEach((happened) => alerts.apply(happened));
    expect(alerts.sorted().map((alert) => `${alert.victim} ${alert.acknowledged}`)).toEqual(["back false", "waived true"]);
  }
});

test("a half pattern is mirrored, and a whole one keeps its sense", () => {
  const [half, whole] = curvesOf({
    id: "p",
    curves: {
      co: [
        [0, 0],
        [10, -30],
      ],
      cross: [
        [0, 0],
        [10, -30],
        [350, -5],
        [360, 0],
      ],
    },
  });

  expect(half.points).toEqual(
    expect.arrayContaining([
      [-10, -30],
      [10, -30],
      [-180, -30],
    ]),
  );
  expect(whole.points).toEqual(
    expect.arrayContaining([
      [-10, -5],
      [10, -30],
    ]),
  );
});

test("neither party to an acknowledged alert passes for clean", () => {
  const alerts = [{ victim: "Old/a", culprits: ["New/b"], worstMarginDb: -9, acknowledged: true }];
  expect(Object.fromEntries(conditionsOf(alerts, []))).toEqual({ Old: "acknowledged", New: "acknowledged" });
});
