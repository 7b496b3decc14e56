import { readdirSync } from "node:fs";
import { ensureChromium } from "./chromium.mjs";
import { ensureBuilt } from "./compile.mjs";
import { ensureInstalled } from "./install.mjs";
import { fail, root, toolSucceeds } from "./run.mjs";

await ensureInstalled();
const env = { NODE_ENV: "test", CHROMIUM_PATH: await ensureChromium() };
await ensureBuilt();

const checks = [
  ["Lint", "eslint", [".", "--max-warnings", "0"]],
  ["Types", "tsc", ["--noEmit"]],
  [
    "Unit, database and server tests",
    "vitest",
    ["run", "--project=unit", "--project=db", "--project=server"],
  ],
];
if (readdirSync(root).some((name) => name.startsWith("playwright.config."))) {
  checks.push(["Browser tests", "playwright", ["test"]]);
}

// Every check runs, so that one run shows all that is wrong.
const failed = [];
for (const [title, tool, args] of checks) {
  console.log(`\n${title}…`);
  if (!(await toolSucceeds(tool, args, { env }))) failed.push(title);
}
if (failed.length > 0) fail(`\nFailed: ${failed.join("; ")}.`);
console.log("\nAll checks passed.");
