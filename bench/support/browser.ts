import { chromium, type Browser } from "@playwright/test";
import config from "@/playwright.config.mjs";
import { ensureChromium } from "@/scripts/chromium.mjs";
import type { Stage } from "./stage";

export async function openBrowser(stage: Stage): Promise<Browser> {
  const browser = await chromium.launch({
    ...config.use?.launchOptions,
    executablePath: await ensureChromium(),
  });
  stage.afterwards(() => browser.close());
  return browser;
}
