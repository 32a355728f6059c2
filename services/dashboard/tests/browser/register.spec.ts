import type { Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../tools/Server.js";
import { alerts, button, expect, expectAccessible, hop, mapIsDrawn, open, paintedMap, refusal, section, serve, test } from "./harness";

// One register, which starts empty, and which each test leaves to the next.
test.describe.configure({ mode: "serial" });
const server = serve();

const hostile = `<img src=x onerror=alert(1)> =1+1 _x0041_ "ñ" %41?#`;

async function clickMap(page: Page, acrossShare: number, downShare: number) {
  const canvas = page.locator(".map canvas");
  const { width, height } = (await canvas.boundingBox())!;
  await canvas.click({ position: { x: width * acrossShare, y: height * downShare } });
}

test("an empty register says how to load one, under a strict policy", async ({ page }) => {
  const policy = (await page.goto(server.address))?.headers()["content-security-policy"];
  await open(page, server);
  await expect(page.getByText("The register is empty.")).toBeVisible();
  await expect(page.getByRole("link", { name: "Import a file" })).toBeVisible();
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe|\*|http/);
});

test("a click on another copy of the world gives a longitude within ±180°", async ({ page }) => {
  await open(page, server, "edit");
  await mapIsDrawn(page, 0);

  // The world is 1,024 px wide, and each press moves 100 px to the east.
  for (let presses = 0; presses < 7; presses++) {
    await page.locator(".map canvas").press("ArrowRight");
    await mapIsDrawn(page, 0);
  }

  await clickMap(page, 0.5, 0.5);
  await clickMap(page, 0.6, 0.5);
  const a = Number(await page.getByLabel("Longitude").nth(0).inputValue());
  const b = Number(await page.getByLabel("Longitude").nth(1).inputValue());
  expect(a).toBeCloseTo((700 / 1024) * 360 - 360, 0);
  expect(b).toBeGreaterThan(a);
});

test(
  "names stay text in the list, the pop-up, the address and the workbook, and a link across 180° takes the short way",
  { tag: paintedMap },
  async ({ page }) => {
    const link = hop(hostile, 179.95, 11_000, { licensee: hostile, notes: { [hostile]: "=A1" } });
    await server.call("POST", "links", { ...link, a: { ...link.a, site: hostile }, b: { ...link.b, longitudeDeg: -179.95 } });
    await open(page, server, "links");
    await mapIsDrawn(page, 1);

    // The map has gone to the 11 km between its ends, and not to the 40,000 km the other way round.
    await expect(page.locator(".maplibregl-ctrl-scale")).toHaveText(/^(1\skm|500\sm)$/);
    await clickMap(page, 0.5, 0.5);
    await page.getByRole("list", { name: "Links here" }).getByRole("link", { name: hostile }).click();
    await page.reload();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(hostile);
    await expect(page.getByRole("table", { name: "Stations" })).toContainText(hostile);
    await expect(page.locator("img[src=x]")).toHaveCount(0);

    await section(page, "Links").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Workbook").click()]);
    const workbook = join(server.folder, "links.xlsx");
    const study = join(server.folder, "links.json");
    await download.saveAs(workbook);
    execFileSync(join(repository, "aiem"), ["convert", workbook, "--output", study], { stdio: "pipe" });
    expect(JSON.parse(readFileSync(study, "utf8")).links).toEqual((await server.call("GET", "links")).items);
  },
);

test("a form keeps what was typed beside the server's errors, and finds a channel before filing", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(400));
  await server.call("POST", "links", hop("Old", 10, 6000, { status: "licensed", licensee: "First" }));
  await server.call("PUT", "channel-plans/ours", { channels: [6000, 6200].map((lowMHz) => ({ lowMHz, highMHz: lowMHz + 700 })) });
  await open(page, server, "edit");
  const a = page.getByRole("group", { name: "Station A" });
  const b = page.getByRole("group", { name: "Station B" });
  await page.getByLabel("Id", { exact: true }).fill("New");
  await page.getByLabel("Bandwidth").fill("wide");
  for (const [station, fields] of [
    [a, { Latitude: "95", Longitude: "10", "Transmit frequency": "6000", "Transmit power": "29,5", "Antenna gain": "40" }],
    [b, { Latitude: "0", Longitude: "10.09", "Antenna gain": "40" }],
  ] as const) {
    for (const [label, text] of Object.entries(fields)) {
      await station.getByLabel(label).fill(text);
    }
  }

  for (const action of ["Check for interference", "File the application"]) {
    await button(page, action).click();
    await expect(a.getByLabel("Latitude")).toHaveAccessibleDescription("95 is not between -90 and 90.");
    await expect(page.getByLabel("Bandwidth")).toHaveAccessibleDescription(/^expected a number/);
    await expect(page.getByLabel("Bandwidth")).toHaveValue("wide");
  }

  await expectAccessible(page);
  await page.getByLabel("Bandwidth").fill("28");
  await a.getByLabel("Latitude").fill("0");
  await button(page, "Check for interference").click();
  const verdict = page.getByRole("region", { name: "Verdict" });
  await expect(verdict.getByRole("status").first()).toContainText("Causes harm");
  await button(verdict, "Use").first().click();
  await expect(verdict.getByRole("status").first()).toContainText("Clear");
  await expectAccessible(page);
  await button(page, "File the application").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("New");
  const { a: stored } = await server.call("GET", "links/New");
  expect(stored.txPowerDbm).toBe(29.5);
  expect(stored.txFrequencyMHz).not.toBe(6000);
});

test("a stale edit shows what changed, and both edits survive", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(412));
  await open(page, server, "edit?id=New");
  await page.getByLabel("Licensee").fill("Mine");
  await server.call("PUT", "links/New", { ...(await server.call("GET", "links/New")), bandwidthMHz: 14 }, { "If-Match": "*" });
  await button(page, "Save").click();
  await expect(page.getByRole("alert").getByRole("row").last().getByRole("cell")).toHaveText(["Bandwidth", "28", "14"]);
  await button(page, "Put my edits on top of these").click();
  await button(page, "Save").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("New");
  expect(await server.call("GET", "links/New")).toMatchObject({ licensee: "Mine", bandwidthMHz: 14 });
});

test("a form outlasts a look at another screen, and its verdict follows the register", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(400));
  await server.call("POST", "links", hop("Lone", 20, 6000));
  await open(page, server, "edit?id=Lone");
  const power = page.getByLabel("Transmit power").first();
  await power.fill("1,200");
  await button(page, "Check for interference").click();
  await expect(power).toHaveAccessibleDescription(/^expected a number/);
  await power.fill("31");
  await section(page, "Patterns").click();
  await page.goBack();
  await expect(power).toHaveValue("31");

  await button(page, "Check for interference").click();
  const verdict = page.getByRole("region", { name: "Verdict" }).getByRole("status").first();
  await expect(verdict).toContainText("Clear");
  await server.call("POST", "links", hop("Rival", 20, 6000, { licensee: "Other" }));
  await expect(verdict).toContainText("Causes harm");
  await button(page, "Discard them").click();
  await expect(power).toHaveValue("30");

  await page.goto(`${server.address}/#/edit?replaces=Old`);
  await page.getByLabel("Id", { exact: true }).fill("Rival");
  await expect(page.getByLabel("Id", { exact: true })).toHaveAccessibleDescription("Another link has this id.");
});

test("a fourth tab is as live as the first", async ({ page, context }) => {
  await open(page, server, "rules");
  const others = [await context.newPage(), await context.newPage(), await context.newPage()];
  for (const other of others) {
    await other.goto(`${server.address}/#/alerts`);
    await expect(alerts(other)).toHaveCount(2);
  }

  await server.call("POST", "links/Rival/withdraw", { reason: "Too close" });
  await expect(others[2]!.getByText("No open alerts.")).toBeVisible();
});

test("after a lost connection it says so, and misses nothing", async ({ page, allowedErrors }) => {
  allowedErrors.push(/net::ERR/, refusal(503));
  await open(page, server);
  await expect(page.getByText("No open alerts.")).toBeVisible();
  // The map fetches its workers by itself, and must have them before the server goes.
  await expect(page.locator(".map[aria-busy=false]")).toHaveAttribute("data-links-drawn", /^[1-9]/);

  // The page is kept away until the news is old.
  await page.route("**/api/**", (route) => route.abort());
  await server.stop();
  await expect(page.getByText("The connection to the server is lost")).toBeVisible();
  await server.start();
  await server.call("POST", "links", hop("Meanwhile", 10, 6000));
  await server.call("GET", "alerts?atLeast=links:" + (await server.call("GET", "engine/inputs")).links);
  await server.call("POST", "alerts/Old/b/acknowledge", { reason: "Seen" });
  await page.unrouteAll();

  await expect(alerts(page)).toHaveText([/^Meanwhile\/b/, /^Old\/b.*Acknowledged/]);
  await expect(page.getByText("The connection to the server is lost")).toBeHidden();
});

test("an import shows each problem by cell, or what the files hold, before anything is stored", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(400));
  await open(page, server, "import");
  const before = await server.call("GET", "engine/inputs");
  const table =
    "Id,Polarization,Bandwidth,Latitude A,Longitude A,Gain A,Tx frequency A,Tx power A,Latitude B,Longitude B,Gain B,Tx frequency B,Tx power B\nX,Q,28,95,1,40,6000,30,0,2,40,,\n";
  const dropped = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "bad.csv"));
    return transfer;
  }, table);
  await page.getByText("Drop files here").dispatchEvent("drop", { dataTransfer: dropped });
  await expect(page.getByRole("table", { name: "Problems" }).locator("code")).toHaveText(["B2", "D2"]);

  await page
    .locator("input[type=file]")
    .setInputFiles(["project.xls", "patterns.xls"].map((name) => join(repository, "samples/montevideo", name)));
  await expect(page.getByText("6 new, 0 changed")).toBeVisible();
  await expect(page.getByRole("table", { name: "Links" }).getByRole("row")).toHaveCount(7);
  await expectAccessible(page);
  expect(await server.call("GET", "engine/inputs")).toEqual(before);

  await button(page, "Store").click();
  await page.getByRole("link", { name: "See it on the map" }).click();
  await expect(alerts(page)).toHaveText([/^E-1\/a−9\.02/, /^N-1\/b/]);
  // Under the file's classic rules, the earlier links lack patterns.
  await expect(page.getByText(/Not evaluated, and so not known to be clean: \d/)).toBeVisible();
  expect((await server.call("GET", "channel-plans/imported")).channels).not.toEqual([]);
});

test("a long job is paused, resumed and cancelled", async ({ page }) => {
  await server.call("PUT", "rules", { method: "freeSpace" });
  const crowd = Array.from({ length: 120 }, (_, index) => {
    const link = hop(`C${index}`, 40 + ((index * 37) % 101) / 500, 23_000, { licensee: `L${index}` });
    return { ...link, a: { ...link.a, latitudeDeg: ((index * 53) % 97) / 500 }, b: { ...link.b, latitudeDeg: ((index * 29) % 89) / 500 } };
  });
  await server.call("POST", "imports/links", { links: crowd });
  const channels = [0, 1, 2].map((step) => ({ lowMHz: 23_000 + 14 * step, highMHz: 23_042 + 14 * step }));

  // The page is loaded first, because the solver keeps a core busy until the job is cancelled.
  await open(page, server);
  const { id } = await server.call("POST", "plans", {
    objective: "least-harm",
    channels,
    links: crowd.map((link) => link.id),
    timeLimitSeconds: 3600,
  });

  await page.goto(`${server.address}/#/plan?id=${id}`);
  await expect(page.getByRole("progressbar")).toBeVisible();
  for (const [action, state] of [
    ["Pause", /Paused/],
    ["Resume", /Queued|Running/],
    ["Cancel", /Cancelled/],
  ] as const) {
    await button(page, action).click();
    await expect(page.getByRole("main").getByRole("status")).toHaveText(state);
  }
});
