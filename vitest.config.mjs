import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
const postgres = "tests/support/postgres.ts";
const build = "tests/support/build.ts";

// Tests spend much of their time waiting for servers, so even two cores take two workers.
const maxWorkers = Math.min(8, Math.max(2, availableParallelism() - 1));

// A wait ends as soon as its condition holds. Vitest's own limit of a second would time the machine.
const expect = { poll: { timeout: 60_000 } };

function project(name, timeoutSeconds, options) {
  const timeouts = { testTimeout: timeoutSeconds * 1000, hookTimeout: timeoutSeconds * 1000 };
  const include = [`tests/${name}/**/*.test.ts`];
  return { resolve, test: { name, include, maxWorkers, expect, ...timeouts, ...options } };
}

export default defineConfig({
  test: {
    projects: [
      project("unit", 60),
      // Each file has a database of its own, and shares only the loaded code. So none may mock a module.
      project("db", 120, { globalSetup: postgres, isolate: false }),
      project("server", 240, { globalSetup: [build, postgres] }),
      project("install", 900, { globalSetup: build }),
      project("mail", 300, { globalSetup: postgres, fileParallelism: false }),
    ],
  },
});
