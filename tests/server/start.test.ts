import { tmpdir } from "node:os";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, urlOf } from "../support/database";
import { startServer } from "../support/server";

let database, server;

beforeAll(async () => {
  database = await createTestDatabase({ empty: true });
  server = await startServer({ DATABASE_URL: database.url }, { cwd: tmpdir() });
});
afterAll(async () => {
  await server?.stop();
  await database.drop();
});

test("every script of a page carries that reply's nonce, and only static assets may be cached", async () => {
  const page = await fetch(`${server.url}/no-such-page`);
  const [, nonce] = /'nonce-([^']+)'/.exec(page.headers.get("content-security-policy"));
  const html = await page.text();
  const scripts = html.match(/<script[^>]*>/g);
  expect(scripts.length).toBeGreaterThan(0);
  for (const script of scripts) expect(script).toContain(`nonce="${nonce}"`);
  expect(page.headers.get("cache-control")).toContain("no-store");

  const asset = await fetch(server.url + /\/_next\/static\/[^"]+\.js/.exec(html)[0]);
  expect(asset.headers.get("cache-control")).toContain("immutable");
});

test("a script is the same text under Brotli as under gzip", async () => {
  const html = await (await fetch(`${server.url}/recover`)).text();
  const script = server.url + /\/_next\/static\/[^"]+\.js/.exec(html)[0];
  const get = (encoding) => fetch(script, { headers: { "accept-encoding": encoding } });
  const [brotli, gzip] = await Promise.all([get("gzip, deflate, br"), get("gzip, br;q=0")]);
  expect([brotli, gzip].map(({ headers }) => headers.get("content-encoding"))).toEqual(["br", "gzip"]);
  expect(await brotli.text()).toBe(await gzip.text());
});

test("a port in use stops the start, naming PORT", async () => {
  const second = startServer({ DATABASE_URL: database.url, PORT: String(server.port) });
  await expect(second).rejects.toThrow(`PORT ${server.port} is in use`);
});

test("a database that can't be opened stops the start, naming DATABASE_URL but not its password", async () => {
  const url = urlOf("absent");
  const { message } = await startServer({ DATABASE_URL: url }).catch((error) => error);
  expect(message).toMatch(/DATABASE_URL .*does not exist/);
  expect(message).not.toContain(new URL(url).password);
});

test("/healthz fails once the database is gone, and the server lives on", async () => {
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  await database.drop();
  expect((await fetch(`${server.url}/healthz`)).status).toBe(503);
  expect(await server.stop()).toBe(0);
});
