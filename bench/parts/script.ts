import type { Browser } from "@playwright/test";
import { codeIn } from "@/tests/support/received";
import { openBrowser } from "../support/browser";
import { call } from "../support/http";
import { addPeople, begin, ONE_TASK } from "../support/recovery";
import type { Row } from "../support/report";
import type { Site, Stage } from "../support/stage";

/** The bodies of the scripts that Chromium downloads with an empty cache, until the network is quiet. */
async function scriptKb(browser: Browser, site: Site, path: string, token: string): Promise<number> {
  const context = await browser.newContext();
  await context.addCookies([{ name: "resit-attempt", value: token, url: site.url }]);
  const page = await context.newPage();
  const sizes: Promise<{ responseBodySize: number }>[] = [];
  page.on("requestfinished", (request) => request.resourceType() === "script" && sizes.push(request.sizes()));
  const reply = await page.goto(site.url + path, { waitUntil: "networkidle" });
  if (!reply?.ok() || page.url() !== site.url + path || sizes.length === 0)
    throw new Error(`${path} did not load`);
  const kb = (await Promise.all(sizes)).reduce((sum, size) => sum + size.responseBodySize, 0) / 1000;
  await context.close();
  console.log(`  ${path.replace(/[\da-f-]{36}/, "[id]")}: ${kb.toFixed(1)} KB in ${sizes.length} files`);
  return kb;
}

export async function script(stage: Stage): Promise<Row[]> {
  const [site, browser] = await Promise.all([stage.serve(), openBrowser(stage)]);
  const [person] = await addPeople(site, 1, ONE_TASK);
  const { token, tasks } = await begin(site, person.address);
  const post = (action: string, status: number, body = {}) => {
    const headers = { authorization: `Bearer ${token}` };
    return call(`${site.url}/api/v1/recovery/tasks/${tasks[0].id}/${action}`, status, { headers, body });
  };

  const sizes = [];
  const [text] = await Promise.all([site.carriers.next(person.email), post("challenge", 202)]);
  for (const path of ["/recover", "/recover/exam", `/recover/task/${tasks[0].id}`])
    sizes.push(await scriptKb(browser, site, path, token));
  await post("answer", 200, { answer: codeIn({ text }) });
  sizes.push(await scriptKb(browser, site, "/recover/password", token));

  const measure = "Script on the heaviest recovery page, compressed";
  return [{ measure, value: Math.max(...sizes), unit: "KB", target: { most: 130 }, aim: { most: 70 } }];
}
