// Times the first screen and the map against the server in AIEM_SERVER and AIEM_KEY. tests/benchmarks/run dashboard calls it.
/* global console, document, MutationObserver, performance, requestAnimationFrame, window */
import { chromium } from "@playwright/test";
import process from "node:process";
import { launchOptions } from "./launchOptions.js";

const print = (measure, figure) => console.log(`${measure.padEnd(62)}  ${figure}`);
const browser = await chromium.launch(launchOptions());
try {
  let page;
  for (const visit of ["first", "second", "third"]) {
    await page?.close();
    page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
    await page.addInitScript(recordArrivals);

    // Opening a tab is the browser's work, and not the dashboard's.
    await page.waitForTimeout(2000);
    await page.goto(`${process.env.AIEM_SERVER}#key=${process.env.AIEM_KEY}`);
    await page.waitForFunction(() => window.arrivals.map, null, { polling: 500, timeout: 120_000 });
    const { alerts, map } = await page.evaluate(() => window.arrivals);
    print(
      `${visit} visit, with nothing in the browser's cache`,
      `the worst alerts after ${alerts} s, and the whole register on the map after ${map} s`,
    );
  }

  await pan(page, "the whole country");
  await page.getByLabel("Search").fill("no link has this name");
  await pan(page, "no links, for comparison");
  await page.getByLabel("Search").fill("");
  await page.locator(".item.harmed").first().click();
  await page.getByText("Interfering level").waitFor();
  await pan(page, "a city");
} finally {
  await browser.close();
}

/** Records when the alerts and the map first appear. It runs in the page, because polling from outside would slow the page down. */
function recordArrivals() {
  const parts = { alerts: ".item.harmed", map: ".map[aria-busy=false]:not([data-links-drawn='0'])" };
  window.arrivals = {};
  new MutationObserver(() => {
    for (const [part, selector] of Object.entries(parts)) {
      if (document.querySelector(selector)) {
        window.arrivals[part] ??= (performance.now() / 1000).toFixed(1);
      }
    }
  }).observe(document, { subtree: true, childList: true, attributes: true });
}

async function pan(page, what) {
  await page.waitForTimeout(1000);
  await page.locator(".map[aria-busy=false]").waitFor({ timeout: 120_000 });
  await page.evaluate(recordFrameTimes);
  await page.mouse.move(800, 300);
  await page.mouse.down();
  await page.mouse.move(1000, 400, { steps: 60 });
  const times = await page.evaluate(() => window.frameTimes.splice(0));
  await page.mouse.up();
  const gapsMs = times
    .slice(1)
    .map((now, at) => now - times[at])
    .sort((one, other) => one - other);
  const medianMs = gapsMs[Math.floor(gapsMs.length / 2)];
  print(`a frame while panning over ${what}`, `${medianMs.toFixed(0)} ms, and ${gapsMs.at(-1).toFixed(0)} ms at most`);
}

/** Runs in the page, until the next recording starts. */
function recordFrameTimes() {
  const frames = [];
  window.frameTimes = frames;

  function record(now) {
    if (window.frameTimes === frames) {
      frames.push(now);
      requestAnimationFrame(record);
    }
  }

  requestAnimationFrame(record);
}
