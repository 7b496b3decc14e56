import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
const globalSetup = "tests/support/postgres.ts";

function project(name, timeoutSeconds, options) {
  const timeouts = { testTimeout: timeoutSeconds * 1000, hookTimeout: timeoutSeconds * 1000 };
  return { resolve, test: { name, include: [`tests/${name}/**/*.test.ts`], ...timeouts, ...options } };
}

export default defineConfig({
  test: {
    projects: [
      project("unit", 30),
      project("db", 60, { globalSetup }),
      // These two run the built server: `npm run build` first.
      project("server", 120, { globalSetup }),
      project("mail", 300, { globalSetup, fileParallelism: false }),
    ],
  },
});
