import { defineConfig } from "@playwright/test";

// These tests need neither a server nor a browser.
export default defineConfig({
  outputDir: "../../../../artifacts/dashboard/test-output/quick",
  reporter: [["dot"], ["junit", { outputFile: "../../../../artifacts/test-results/dashboard-quick.xml" }]],
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
});
