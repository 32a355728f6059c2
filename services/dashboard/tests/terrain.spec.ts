import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Server } from "../tools/programs.js";
import { button, expect, expectAccessible, hop, open, test } from "./harness";

const server = new Server();

test.beforeAll(async () => {
  // A plain, 100 m high, with a low ridge along 10.2° E.
  const tile = Buffer.alloc(2 * 1201 * 1201);
  for (let at = 0; at < 1201 * 1201; at++) {
    tile.writeInt16BE(100 + Math.max(0, 40 - Math.abs((at % 1201) - 240)), 2 * at);
  }

  mkdirSync(join(server.folder, "terrain"));
  writeFileSync(join(server.folder, "terrain", "N00E010.hgt"), tile);
  server.options = ["--terrain", join(server.folder, "terrain")];
  await server.start();
});
test.afterAll(() => server.remove());

test("the rules turn to terrain, and a link and an interfering path show their profiles", async ({ page }) => {
  const raised = ({ a, b, ...link }: ReturnType<typeof hop>) => ({
    ...link,
    a: { ...a, latitudeDeg: 0.5, antennaHeightM: 90 },
    b: { ...b, latitudeDeg: 0.5, antennaHeightM: 90 },
  });
  await server.call("POST", "imports/links", { links: [raised(hop("West", 10.05, 6000)), raised(hop("East", 10.25, 6000))] });
  await server.call("PUT", "rules", { method: "freeSpace", design: { objectivePercent: 99.9 } });

  await open(page, server, "rules");
  await page.getByLabel("Method").selectOption("p452");
  await page.getByLabel("ΔN (N-units/km)").fill("50");
  await button(page, "Save, and judge the whole register again").click();
  await expect(page.getByText("The rules are stored")).toBeVisible();
  expect(await server.call("GET", "rules")).toMatchObject({ p452: { deltaN: 50, n0: 325 }, design: { objectivePercent: 99.9 } });

  await page.goto(`${server.address}/#/alert?victim=East/b`);
  await expect(page.getByRole("img", { name: "Profile from West/a to East/b" })).toBeVisible();
  await expect(page.getByText("Loss over the terrain (P.452)")).toBeVisible();

  await page.goto(`${server.address}/#/link?id=West`);
  await expect(page.getByRole("img", { name: "Profile from West/a to West/b" })).toBeVisible();
  await expect(page.getByText("The path is clear, and meets its objective of 99.9 %.")).toBeVisible();
  await expectAccessible(page);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Worksheet, as PDF").click()]);
  expect(download.suggestedFilename()).toBe("West.pdf");
});
