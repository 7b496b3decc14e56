import { env } from "./ready-tests.mjs";
import { fail, toolSucceeds } from "./run.mjs";

const vitest = (...projects) => ["vitest", "run", ...projects.map((name) => `--project=${name}`)];

const IN_VIEW = {
  "Unit, database and server tests": vitest("unit", "db", "server"),
  "Browser tests": ["playwright", "test"],
};
// These run meanwhile, and print only if they fail.
const ALONGSIDE = {
  Lint: ["eslint", ".", "--max-warnings", "0"],
  Types: ["tsc", "--noEmit"],
  "Install tests": vitest("install"),
};

/** Every check runs, so that one run shows all that is wrong. */
async function failuresOf(checks, quiet) {
  const failed = [];
  for (const [title, [tool, ...args]] of Object.entries(checks)) {
    const began = performance.now();
    const passed = await toolSucceeds(tool, args, { env, quiet });
    console.log(
      `\n${title}: ${passed ? "passed" : "FAILED"} in ${Math.ceil((performance.now() - began) / 1000)} s`,
    );
    if (!passed) failed.push(title);
  }
  return failed;
}

const failed = (await Promise.all([failuresOf(IN_VIEW, false), failuresOf(ALONGSIDE, true)])).flat();
if (failed.length > 0) fail(`\nFailed: ${failed.join("; ")}.`);
console.log("\nAll checks passed.");
