import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";

// The headless shell comes first. It is the same engine with no window of its own to draw, which makes the tests a quarter quicker.
const browserNames = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** How the tests, the screenshot and the benchmark start Chromium. */
export function launchOptions() {
  return {
    executablePath: process.env.AIEM_TEST_CHROMIUM ?? findBrowser(),
    // The map needs WebGL, which a machine with no graphics card has only in software.
    args: ["--enable-unsafe-swiftshader", "--disable-quic"],
  };
}

function findBrowser() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = browserNames.flatMap((name) => folders.map((folder) => join(folder, name)));
  return candidates.find(existsSync);
}
