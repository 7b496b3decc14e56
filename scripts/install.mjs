import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fail, root, step, succeeds } from "./run.mjs";

function packagesIn(lockFile) {
  const file = path.join(root, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

// npm writes its record in node_modules last, so an install that was cut short has none.
function isInstalled(folder, withTools) {
  const installed = packagesIn(path.join(folder, "node_modules/.package-lock.json"));
  return Object.entries(packagesIn(path.join(folder, "package-lock.json")))
    .filter(([name, entry]) => name && !entry.optional && (withTools || !(entry.dev || entry.devOptional)))
    .every(([name, entry]) => installed[name]?.version === entry.version);
}

/** Installs the locked packages unless they are there. Building and testing need the tools; running does not. */
export async function ensureInstalled({ withTools = true, folder = "." } = {}) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`Resit needs Node 20.19 or later, not ${process.version}.`);
  if (isInstalled(folder, withTools)) return;

  // No install script is needed, and Prisma's would download an engine that Resit does not use.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--loglevel=error"];
  await step("Installing packages", () =>
    succeeds("npm", ["ci", `--prefix=${path.join(root, folder)}`, ...flags]),
  );
}
