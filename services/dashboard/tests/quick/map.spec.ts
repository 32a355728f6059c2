import { expect, test } from "@playwright/test";
import { decimateLinks } from "../../src/map/decimateLinks";
import type { LinkSummary } from "../../src/network/NetworkState";

test("decimation never hides the one link that ranks highest", () => {
  const links = Array.from({ length: 20_000 }, (_, at) => ({
    id: `${at}`,
    a: [(at % 200) / 20, Math.floor(at / 200) / 10],
    b: [(at % 200) / 20 + 0.1, Math.floor(at / 200) / 10],
  })) as LinkSummary[];

  const { drawn, inView } = decimateLinks(links, [-1, -1, 11, 4.95], 500, (link) => Number(link.id === "7777"));

  expect(inView).toBe(10_000);
  expect(drawn.length).toBeGreaterThan(100);
  expect(drawn.length).toBeLessThanOrEqual(500);
  expect(drawn.map((link) => link.id)).toContain("7777");
});
