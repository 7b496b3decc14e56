import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
const postgres = "tests/support/postgres.ts";
const build = "tests/support/build.ts";

function project(name, timeoutSeconds, options) {
  const timeouts = { testTimeout: timeoutSeconds * 1000, hookTimeout: timeoutSeconds * 1000 };
  return { resolve, test: { name, include: [`tests/${name}/**/*.test.ts`], ...timeouts, ...options } };
}

export default defineConfig({
  test: {
    projects: [
      project("unit", 30),
      project("db", 60, { globalSetup: postgres }),
      project("server", 120, { globalSetup: [build, postgres] }),
      project("install", 900, { globalSetup: build }),
      project("mail", 300, { globalSetup: postgres, fileParallelism: false }),
    ],
  },
});
