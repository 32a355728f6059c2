// Writes the README's picture of the dashboard.
import { chromium } from "@playwright/test";
import { join } from "node:path";
import { launchOptions } from "./launchOptions.js";
import { repository, Server } from "./Server.js";

const server = await new Server(["--demo"]).start();
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 940 }, locale: "en-GB", timezoneId: "America/Montevideo" });
  await page.goto(`${server.address}/#key=${server.key}`);
  await page.getByRole("link", { name: /^E-1\/a/ }).click();
  await page.getByText("Interfering level").waitFor();
  await page.locator(".map[aria-busy=false]").waitFor();
  await page.screenshot({ path: join(repository, "docs/dashboard.png") });
} finally {
  await browser.close();
  await server.remove();
}
