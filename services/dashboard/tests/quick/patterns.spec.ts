import { expect, test } from "@playwright/test";
import { curvesOf } from "../../src/patterns/curves";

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

  expect(half?.points).toEqual(
    expect.arrayContaining([
      [-10, -30],
      [10, -30],
      [-180, -30],
    ]),
  );
  expect(whole?.points).toEqual(
    expect.arrayContaining([
      [-10, -5],
      [10, -30],
    ]),
  );
});
