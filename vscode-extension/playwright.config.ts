import { defineConfig } from "@playwright/test";
import { launchOptions } from "./test/chromium.mjs";

export default defineConfig({
  testDir: "test/e2e",
  outputDir: "build/e2e",
  workers: 1,
  // A test that passes only then is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 760 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions,
  },
});
