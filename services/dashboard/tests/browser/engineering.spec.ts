import type { Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Server } from "../../tools/Server.js";
import { alerts, button, decide, expect, expectAccessible, hop, open, refusal, section, test } from "./harness";

// Map tiles, antennas and terrain share a server, since starting one costs more than a test does.
const server = new Server();

const greyPixel = Buffer.from("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==", "base64");
const tilesAsked: string[] = [];
const tiles = createServer((request, response) => {
  tilesAsked.push(request.url!);
  response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Content-Type": "image/png" }).end(greyPixel);
});
const tilesOrigin = () => `http://127.0.0.1:${(tiles.address() as AddressInfo).port}`;

const curve = (corners: string) => corners.split(" ").map((corner) => corner.split(":").map(Number));
const band = { lowMHz: 10_700, highMHz: 11_700 };
const shielded = { co: curve("0:0 2:-25 5:-30 20:-40 70:-51 100:-72 180:-72"), cross: curve("0:-45 10:-60 30:-80 180:-80") };
const unshielded = { co: curve("0:0 5:-20 180:-30"), cross: curve("0:-30 180:-40") };
const patterns = [
  { id: "Big", maker: "Acme", ...band, gainDbi: 46, diameterM: 2.4, curves: { co: curve("0:0 2:-40 90:-85 180:-85") } },
  { id: "Good", maker: "Acme", model: "HP6-107", ...band, gainDbi: 44, diameterM: 1.8, curves: shielded },
  { id: "Plain", maker: "<b>Zenith</b>", model: "P4-107", ...band, gainDbi: 40, diameterM: 1.2, curves: unshielded },
  ...Array.from({ length: 15 }, (_, at) => ({ id: `Z${10 + at}`, maker: "Acme", lowMHz: 21_200, highMHz: 23_600, curves: unshielded })),
];
const rules = { method: "freeSpace", freeSpace: { noiseDensityDbmPerHz: -174, noiseFigureDb: 5, interferenceToNoiseDb: -6 } };

function fitted(id: string, fromDeg: number, toDeg: number, a: object, b = a) {
  const link = hop(id, fromDeg, 11_000, { licensee: id });
  return {
    ...link,
    a: { ...link.a, txPowerDbm: 20, antenna: { gainDbi: 40, ...a } },
    b: { ...link.b, longitudeDeg: toDeg, antenna: { gainDbi: 40, ...b } },
  };
}

const saveRules = async (page: Page) => {
  await button(page, "Save, and judge the whole register again").click();
  await expect(page.getByText("The rules are stored")).toBeVisible();
};

const fact = (within: Pick<Page, "locator">, name: string) => within.locator(`dt:text-is("${name}") + dd`);

test.beforeAll(async () => {
  // A plain, 100 m high, with a low ridge along 10.2° E.
  const tile = Buffer.alloc(2 * 1201 * 1201);
  for (let at = 0; at < 1201 * 1201; at++) {
    tile.writeInt16BE(100 + Math.max(0, 40 - Math.abs((at % 1201) - 240)), 2 * at);
  }

  mkdirSync(join(server.folder, "terrain"));
  writeFileSync(join(server.folder, "terrain", "N00E010.hgt"), tile);
  await once(tiles.listen(0, "127.0.0.1"), "listening");
  server.options = ["--terrain", join(server.folder, "terrain")];
  server.environment = { Aiem__Map__TileUrl: `${tilesOrigin()}/t/{z}/{x}/{y}.png`, Aiem__Map__Attribution: "<b>Our survey</b>" };
  await server.start();

  // Left and Right face each other, so each one's transmitter points at the back of the other's receiver.
  const links = [
    fitted("Left", 20, 20.09, { pattern: "Plain" }),
    fitted("Right", 20.2, 20.11, { model: "p4 107" }),
    fitted("Lone", 30, 30.09, { model: "hp6/107", gainDbi: 44 }),
    fitted("Bare", 40, 40.09, {}),
  ];
  await server.call("PUT", "rules", rules);
  await server.call("POST", "imports/patterns", { patterns });
  await server.call("POST", "imports/links", { links });
});
test.beforeEach(({ allowedOrigins }) => {
  allowedOrigins.push(tilesOrigin());
});
test.afterAll(async () => {
  await server.remove();
  tiles.close();
});

test("tiles come from the address that is set, and the policy allows that host alone", async ({ page }) => {
  await open(page, server);
  await expect(page.getByText("<b>Our survey</b>")).toBeVisible();
  await expect.poll(() => tilesAsked[0]).toMatch(/^\/t\/\d+\/\d+\/\d+\.png$/);
  expect((await fetch(server.address)).headers.get("content-security-policy")).toContain(`connect-src 'self' ${tilesOrigin()};`);
  await page.locator(".map[aria-busy=false]").waitFor();
  await button(page, "Español").click();
  await expect(button(page, "Acercar")).toBeVisible();
  await button(page, "Salir").click();
});

test("the catalog is searched without its curves, and an antenna is set against masks and another antenna", async ({ page }) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await open(page, server, "patterns");
  const found = page.getByRole("list", { name: "Patterns" }).getByRole("link");
  await expect(found).toHaveCount(12);
  await button(page, "Show more").click();
  await expect(found).toHaveCount(18);
  await page.getByLabel("Frequency (MHz)").fill("11200");
  await expect(found).toHaveText([/^Big/, /^Good/, /^Plain<b>Zenith<\/b> · 10700–11700\sMHz · 1\.2\sm · 40\sdBi$/]);
  await page.getByLabel("Plot Plain").check();
  await page.getByLabel("Search").fill("acme hp6107");
  await expect(found).toHaveText([/^Good/]);
  await expect(fact(page, "Diameter")).toHaveText("1.8 m");

  // Good has 4 dBi at 20° and −7 at 70°, and so −2.6 at 50°. Class 3 allows −5 at 70°, and class 4 allows −18 at 50°.
  const third = page.getByRole("row", { name: "ETSI class 3" });
  const fourth = page.getByRole("row", { name: "ETSI class 4" });
  await expect(fact(page, "Class reached")).toHaveText("ETSI class 3");
  await expect(third.getByRole("cell")).toHaveText([/./, /Passes/, "2.00 dB", "70° co"]);
  await expect(fourth.getByRole("cell")).toHaveText([/./, /Fails/, "−15.40 dB", "50° co"]);
  await expect(page.getByRole("table", { name: "Links that use it" }).getByRole("row")).toHaveText([/./, /^LoneLoneBy model/]);

  await third.getByRole("checkbox").check();
  await page.reload();
  const lines = page.getByRole("img", { name: "Rectangular plot of Good, Plain, ETSI class 3" }).locator("polyline");
  await expect(lines).toHaveCount(4);
  const [good, ...others] = await lines.evaluateAll((all: SVGPolylineElement[]) =>
    all.map((line) => line.getBBox()).map(({ y, height }) => [y, y + height]),
  );

  // Good runs from 44 dBi to −28, which gives the scale for Plain and for the two sides of the mask.
  const [top, bottom] = good as [number, number];
  const dbiAt = (y: number) => Math.round(44 - (72 * (y - top)) / (bottom - top));
  expect(others.map((ends) => ends.map(dbiAt).join(" to "))).toEqual(["40 to 10", "20 to -25", "20 to -25"]);
  await expectAccessible(page);
  await button(page, "Take Plain off the plots").click();
  await expect(page.getByRole("img", { name: "Rectangular plot of Good, ETSI class 3" })).toBeVisible();

  await page.goto(`${server.address}/#/edit`);
  await page.getByLabel("Pattern").first().fill("goo");
  await expect(page.locator("datalist").first().locator("option")).toHaveCount(1);
  await expect(page.locator("datalist").first().locator("option")).toHaveAttribute("value", "Good");
  expect(asked).not.toContain("/api/v1/patterns");
});

test("an alert names the smallest antenna that clears it, and leads back to the list as it was filtered", async ({ page }) => {
  await open(page, server, "alerts?q=left");
  await alerts(page)
    .filter({ hasText: /^Left\/b/ })
    .getByRole("link")
    .click();

  // 20 dBm + 40 dBi − 135.03 dB (12.24 km at 11 GHz) + Good's −28 dBi = −103.03 dBm, against −174 + 74.47 + 5 − 6 = −100.53 dBm.
  // Big would do too, but is larger. The culprit's main beam is on the victim, so nothing helps there.
  const advice = page.getByRole("list", { name: "Antenna advice" }).getByRole("listitem");
  await expect(advice).toHaveText([/^GoodAcme · 1\.8\sm · 44\sdBiAt the victimLeft\/bChange of gain\+4\.00\sdB/]);
  expect(parseFloat(await fact(advice, "Margin afterwards").innerText())).toBeCloseTo(2.5, 0);
  await expect(page.getByRole("row", { name: /^Transmit pattern/ })).toContainText("Plain");

  await advice.getByRole("link", { name: "Good" }).click();
  await expect(fact(page, "Model")).toHaveText("HP6-107");
  await page.goBack();
  await page.getByRole("main").getByRole("link", { name: "Alerts" }).click();
  await expect(page.getByLabel("Search")).toHaveValue("left");
});

test("the rules choose a fallback and ask for approval, which an engineer gives and withdraws", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(409));
  await open(page, server, "rules");
  await page.getByLabel("Fallback pattern").selectOption("ETSI class 2");
  await saveRules(page);
  expect((await server.call("GET", "rules")).antennas).toEqual({ fallback: "etsi2" });
  await page.getByLabel("Fallback pattern").selectOption("A pattern of the catalog");
  await page.getByLabel("Pattern of the catalog", { exact: true }).fill("Plain");
  await page.getByLabel("A grant needs approved antennas").check();
  await saveRules(page);
  expect((await server.call("GET", "rules")).antennas).toEqual({ fallbackPattern: "Plain", requireApproval: true });

  const application = page.getByRole("listitem", { name: "Lone" });
  await section(page, "Applications").click();
  await expect(application.locator(".badge")).toContainText("Antenna not approved");
  await expect(application.locator(".notice")).toHaveText(/^Antenna not approvedLone\/a has the antenna Good/);
  await expect(application.getByRole("button")).toHaveText(["Grant with a waiver", "Reject"]);

  await page.goto(`${server.address}/#/patterns?id=Good`);
  const dialog = page.getByRole("dialog");
  await button(page, "Approve").click();
  await dialog.getByLabel("Mask").selectOption("ETSI class 4");
  await dialog.getByLabel("Reason").fill("Test report 7");
  await button(dialog, "Approve").click();
  await expect(dialog.getByRole("alert")).toContainText("15.4 dB over the mask at 50°");
  await dialog.getByLabel("Tolerance").fill("15,5");
  await button(dialog, "Approve").click();
  await expect(fact(page, "Reason")).toHaveText("Test report 7");
  await expect(fact(page, "Tolerance")).toHaveText("15.50 dB");
  await section(page, "Applications").click();
  await expect(application.getByRole("button")).toHaveText(["Grant", "Reject"]);

  await page.goBack();
  await decide(page, "Withdraw the approval", "Recalled");
  await expect(page.getByText("This version is not approved.")).toBeVisible();

  await page.getByRole("link", { name: /^Plain/ }).click();
  await expect(fact(page, "Class reached")).toHaveText("None");
  const users = page.getByRole("table", { name: "Links that use it" }).locator("tbody tr");
  await expect(users).toHaveText([/^Bare.*As the fallback/, /^Left.*By name/, /^Right.*By model/]);
  await decide(page, "Approve with a waiver", "Rural use");
  await expect(fact(page, "Waiver")).toHaveText("Rural use");

  const { key } = await server.call("POST", "keys", { name: "Applicant", role: "applicant", licensee: "Left" });
  await open(page, server, "patterns?id=Plain", key);
  await expect(fact(page, "Class reached")).toBeVisible();
  await expect(page.getByRole("button", { name: /approv/i })).toHaveCount(0);
  await page.goto(`${server.address}/#/edit?id=Right`);
  await expect(page.getByText("This link is another licensee's.")).toBeVisible();
});

test("a zip of makers' files is imported, with what was assumed", async ({ page }) => {
  const cut = Array.from({ length: 360 }, (_, angleDeg) => `${angleDeg} ${Math.min(angleDeg, 360 - angleDeg, 30)}`).join("\n");
  const planet = `NAME Panel\nFREQUENCY 2400\nGAIN 15\nHORIZONTAL 360\n${cut}\nVERTICAL 360\n${cut}\n`;
  const buffer = Buffer.from(zipSync({ "Panel.msi": strToU8(planet) }));
  await open(page, server, "import");
  await page.locator("input[type=file]").setInputFiles({ name: "library.zip", mimeType: "application/zip", buffer });
  await expect(page.locator(".notice", { hasText: /^Assumed/ })).toContainText("dBd");
  await button(page, "Store").click();
  await page.getByRole("link", { name: "See it in the catalog" }).click();

  // A dipole has 2.15 dBi.
  await expect(fact(page, "Antenna gain")).toHaveText("17.15 dBi");
});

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
  await saveRules(page);
  expect(await server.call("GET", "rules")).toMatchObject({ p452: { deltaN: 50, n0: 325 }, design: { objectivePercent: 99.9 } });

  await page.goto(`${server.address}/#/alert?victim=East/b`);
  await expect(page.getByRole("img", { name: "Profile from West/a to East/b" })).toBeVisible();
  await expect(page.getByText("Loss over the terrain (P.452)")).toBeVisible();

  await page.goto(`${server.address}/#/link?id=West`);
  await expect(page.getByRole("img", { name: "Profile from West/a to West/b" })).toBeVisible();
  await expect(page.getByText("The path is clear, and meets its objective of 99.9 %.")).toBeVisible();
  // The rain model ends at 0.001 % of the year, and multipath adds a trifle on so short a hop.
  await expect(page.getByRole("row", { name: /^Availability, clean/ })).toContainText(/> 99\.9989\d\s%/);
  await expectAccessible(page);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Worksheet, as PDF").click()]);
  expect(download.suggestedFilename()).toBe("West.pdf");
});
