import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { fail, step, succeeds, toolSucceeds } from "./run.mjs";

// The headless shell is Chromium without its own window, and runs the tests a quarter faster.
const PACKAGES = ["chromium-headless-shell", "chromium"];
const NAMES = [...PACKAGES, "chromium-browser", "google-chrome", "google-chrome-stable"];

// Being there is not enough: Ubuntu's is a stub for a snap, and a download may lack its libraries.
function runs(file) {
  return spawnSync(file, ["--version"], { timeout: 30_000 }).status === 0;
}

/** The path of a Chromium that runs, or undefined: CHROMIUM_PATH, one on PATH, or Playwright's own. */
export function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(runs);
  if (onPath) return onPath;
  const own = createRequire(import.meta.url)("@playwright/test").chromium.executablePath();
  return runs(own) ? own : undefined;
}

async function installWithApt() {
  if (process.getuid?.() !== 0 || !runs("apt-get")) return;
  const options = { env: { DEBIAN_FRONTEND: "noninteractive" }, quiet: true };
  await succeeds("apt-get", ["update"], options);
  for (const name of PACKAGES) {
    if (await succeeds("apt-get", ["install", "--yes", "--no-install-recommends", name], options)) return;
  }
}

export async function ensureChromium() {
  const given = process.env.CHROMIUM_PATH;
  if (given && !runs(given)) fail(`CHROMIUM_PATH must be a Chromium that runs, and ${given} does not.`);
  if (findChromium()) return findChromium();

  await step("Installing Chromium (set CHROMIUM_PATH to use your own)", async () => {
    await installWithApt();
    const withLibraries = process.getuid?.() === 0 ? ["--with-deps"] : [];
    if (!findChromium())
      await toolSucceeds("playwright", ["install", ...withLibraries, "--no-shell", "chromium"]);
    return findChromium() !== undefined;
  });
  return findChromium();
}
