import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect as hasty } from "@playwright/test";
import { apiAt } from "../../tests/support/api";
import { newClient } from "../../tests/support/people";
import { startServer } from "../../tests/support/server";
import { openSurroundings } from "../../tests/support/surroundings";
import { photograph } from "./photograph";

// The mail tests use these steps outside Playwright's runner, where its settings don't apply.
export const expect = hasty.configure({ timeout: 30_000 });

/** The built server with a database and carriers of its own. For a test that changes site-wide things. */
export async function startSite(settings = {}, launch = {}) {
  const around = await openSurroundings(settings);
  const server = await startServer(around.env, launch);
  const stop = async () => void (await server.stop(), await around.close());
  return { ...around, ...apiAt(server.url), url: server.url, server, stop };
}

/** `site` is shared by a worker's tests, so leave its policy as you found it. */
export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      await site.stop();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  // Each test is a client of its own, so that one can't use up another's limits.
  extraHTTPHeaders: ({ site }, use) => use({ "x-forwarded-for": site && newClient() }),
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

const RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
// AxeBuilder would run the unminified script twice for each check, which takes longer than the check.
const minified = createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js");
const axeSource = `if (!window.axe) {\n${readFileSync(minified, "utf8")}\n}`;

/** axe finds nothing, and the page fits a 320 px screen. With SCREENSHOTS=folder, it is also saved there. */
export async function expectAccessible(page) {
  await expect(page).toHaveTitle(/./);
  const axe = new AxeBuilder({ page, axeSource }).options({ resultTypes: ["violations"] });
  const { violations } = await axe.withTags(RULES).setLegacyMode().analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" | ")}`),
    page.url(),
  ).toEqual([]);

  const size = page.viewportSize();
  await page.setViewportSize({ width: 320, height: 640 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBeLessThanOrEqual(
    320,
  );
  await page.setViewportSize(size);
  if (process.env.SCREENSHOTS) await photograph(page, process.env.SCREENSHOTS);
}

/** The page prints on one sheet of this format. The PDF is kept with the test's results, under `name`. */
export async function expectOnePage(page, format, name = format) {
  const pdf = await page.pdf({ format, path: test.info().outputPath(`${name}.pdf`) });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g), name).toHaveLength(1);
}
