import { test as base, expect, type Page } from "@playwright/test";
import axe from "axe-core";
import { Server } from "../../tools/Server.js";
import { installCheapMap } from "./cheapMap";

export { expect };

/** The tag of a test whose map is painted in full, with the outlines of the countries. */
export const paintedMap = "@painted-map";

/** Every test fails on a console error that it has not allowed, and on any request to another host. */
export const test = base.extend<{ allowedErrors: RegExp[]; allowedOrigins: string[] }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  allowedErrors: ({}, use) => use([]),
  // eslint-disable-next-line no-empty-pattern
  allowedOrigins: ({}, use) => use([]),
  page: async ({ page, allowedErrors, allowedOrigins }, use, { tags }) => {
    if (!tags.includes(paintedMap)) {
      await page.context().addInitScript(installCheapMap);
    }

    const errors: string[] = [];
    const origins = new Set<string>();
    page.on("console", (message) => {
      if (message.type() === "error") {
        errors.push(message.text());
      }
    });
    page.on("pageerror", (error) => errors.push(`${error.stack}`));
    page.context().on("request", (request) => {
      if (!request.url().startsWith("data:")) {
        origins.add(new URL(request.url()).origin);
      }
    });
    await use(page);
    expect(errors.filter((error) => !allowedErrors.some((allowed) => allowed.test(error)))).toEqual([]);
    expect([...origins].filter((origin) => origin !== new URL(page.url()).origin && !allowedOrigins.includes(origin))).toEqual([]);
  },
});

/** A server for the tests of one file. */
export function serve(...options: string[]) {
  const server = new Server(options);
  test.beforeAll(() => server.start());
  test.afterAll(() => server.remove());
  return server;
}

/** The browser logs every refused request as an error, even one that the page handles. */
export const refusal = (status: number) => new RegExp(`responded with a status of ${status}`);

export async function open(page: Page, server: Server, view = "", key = server.key) {
  await page.goto(`${server.address}/#key=${key}`);
  await page.getByRole("navigation").waitFor();
  if (view) {
    await page.goto(`${server.address}/#/${view}`);
  }
}

export const section = (page: Page, name: string) => page.getByRole("navigation").getByRole("link", { name, exact: true });

export const button = (page: Pick<Page, "getByRole">, name: string) => page.getByRole("button", { name, exact: true });

export const alerts = (page: Page) => page.getByRole("list", { name: "Open alerts" }).getByRole("listitem");

export async function mapIsDrawn(page: Page, links: number) {
  await expect(page.locator(".map[aria-busy=false]")).toHaveAttribute("data-links-drawn", `${links}`);
}

export async function decide(page: Page, label: string, reason: string, within: Pick<Page, "getByRole"> = page) {
  await button(within, label).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Reason").fill(reason);
  await button(dialog, label).click();
  await expect(dialog).toBeHidden();
}

export async function expectAccessible(page: Page) {
  await expect(page.locator(".loading")).toHaveCount(0);
  const hasAxe = await page.evaluate(() => "axe" in window);
  if (!hasAxe) {
    await page.evaluate(axe.source);
  }

  const violations = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false }).then((found) => found.violations)");
  const serious = (violations as axe.Result[]).filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes.map((node) => `${node.html} ${node.failureSummary}`)}`)).toEqual([]);
}

/** 10 km along the equator, one way from west to east. */
export function hop(id: string, longitudeDeg: number, txFrequencyMHz: number, more = {}) {
  const antenna = { gainDbi: 40 };
  return {
    id,
    polarization: "V",
    bandwidthMHz: 28,
    a: { latitudeDeg: 0, longitudeDeg, txFrequencyMHz, txPowerDbm: 30, antenna },
    b: { latitudeDeg: 0, longitudeDeg: longitudeDeg + 0.09, antenna },
    ...more,
  };
}
