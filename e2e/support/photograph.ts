import path from "node:path";
import { test } from "@playwright/test";

const WIDTHS = { desktop: 1280, phone: 390 };

let serial = 0;

/** Saves the whole page at desktop and phone width, for a person to look at. */
export async function photograph(page, folder) {
  const size = page.viewportSize();
  const spec = path.basename(test.info().file, ".spec.ts");
  const place = new URL(page.url()).pathname.split("/").filter((part) => part && part.length < 20);
  const name = [spec, String(++serial).padStart(2, "0"), ...place].join("-");
  for (const [device, width] of Object.entries(WIDTHS)) {
    await page.setViewportSize({ width, height: 720 });
    await page.screenshot({ path: path.join(folder, `${name}.${device}.png`), fullPage: true });
  }
  await page.setViewportSize(size);
}
