import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as step from "@/e2e/support/steps";
import { apiAt } from "../support/api";
import { NEW_PASSWORD } from "../support/people";
import { codeIn, linkIn } from "../support/received";
import { startServer } from "../support/server";
import { openSurroundings } from "../support/surroundings";
import { freePort, newCertificate, newFolder, startDaemon } from "./support/daemon";

const HOST = "recover.example.org";

let around, server, nginx, browser, url;

/** The shipped example, changed only in its ports and its certificate. */
async function startNginx(port, upstream) {
  const folder = newFolder("nginx");
  const { key, cert } = await newCertificate(folder, HOST);
  const example = readFileSync("deploy/nginx.conf", "utf8")
    .replace("listen 80", `listen 127.0.0.1:${await freePort()}`)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace("127.0.0.1:3000", `127.0.0.1:${upstream}`)
    .replace(/\S+fullchain\.pem/, cert)
    .replace(/\S+privkey\.pem/, key);
  const file = path.join(folder, "nginx.conf");
  writeFileSync(file, `daemon off; pid ${folder}/pid; events {} http { ${example} }`);
  return startDaemon(["nginx", "-e", "stderr", "-c", file], { folder, port });
}

beforeAll(async () => {
  const port = await freePort();
  url = `https://${HOST}:${port}`;
  around = await openSurroundings({ RESIT_URL: url });
  server = await startServer(around.env);
  nginx = await startNginx(port, server.port);
  const args = [
    "--disable-background-networking",
    "--no-proxy-server",
    `--host-resolver-rules=MAP * 127.0.0.1`,
  ];
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH, args });
});
afterAll(async () => {
  await Promise.all([browser?.close(), nginx?.stop(), server?.stop()]);
  await around.close();
});

test.each([true, false])(
  "behind the nginx example, with scripts %s, a reset stays on https",
  async (javaScriptEnabled) => {
    const person = await apiAt(server.url).addAccount([{ kind: "email", points: 10 }]);
    const extraHTTPHeaders = { "x-forwarded-for": "203.0.113.9" };
    const page = await browser.newPage({ javaScriptEnabled, ignoreHTTPSErrors: true, extraHTTPHeaders });
    const origins = new Set();
    page.on("request", (request) => origins.add(new URL(request.url()).origin));
    const press = (name) => step.press(page, name);
    const fill = (label, text) => page.getByLabel(label, { exact: true }).fill(text);

    await page.goto(`${url}/recover`);
    await fill("Email address", person.address);
    await press("Continue");
    await step.follow(page, "Get a code by email");
    await press("Email me a code");
    await fill("Code", codeIn(await around.smtp.next(person.email)));
    await press("Check the code");
    await fill("New password", NEW_PASSWORD);
    await press("Change my password");
    await step.follow(page, "Sign in and see my exam");
    await fill("Email address", person.address);
    await fill("Password", NEW_PASSWORD);
    await press("Sign in");
    await step.follow(page, "Activity");
    await page.waitForURL(/activity/);

    expect([...origins]).toEqual([url]);
    expect(linkIn(await around.smtp.next(person.email, /was reset/))).toContain(`${url}/`);
    expect((await page.context().cookies()).filter(({ secure }) => !secure)).toEqual([]);
    // The client's own claim about its address is not believed.
    await expect.poll(() => page.innerText("main")).toContain("from 127.0.0.1");
  },
);
