import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.mjs";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--disable-gpu",
];

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./tests/support/postgres.ts",
  timeout: 240_000,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    navigationTimeout: 60_000,
    launchOptions: { executablePath: findChromium(), args: QUIET },
  },
});
