import { defineConfig } from "@playwright/test";
import { launchOptions } from "../../tools/launchOptions.js";

// A server that lives for a minute gains nothing from optimizing its code.
process.env.DOTNET_TC_CallCountThreshold = "0x2000";
process.env.DOTNET_TC_CallCountingDelayMs = "100";
process.env.DOTNET_EnableWriteXorExecute = "0";

export default defineConfig({
  outputDir: "../../../../artifacts/dashboard/test-output/browser",
  reporter: [["dot"], ["junit", { outputFile: "../../../../artifacts/test-results/dashboard.xml" }]],
  // In the whole test run, the system tests keep the other cores busy.
  workers: 1,
  forbidOnly: true,
  // A test waits for what it expects. These only turn a hang into a failure.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 800 },
    locale: "en-GB",
    // Every frame of an animated map would cost processor time.
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 60_000,
    screenshot: "only-on-failure",
  },
});
