import { afterAll, beforeAll, expect, test } from "vitest";
import { connect } from "@/lib/platform/connect";
import { createLog } from "@/lib/platform/log";
import { createTestDatabase, onServer } from "../support/database";

let database, connection, name;

beforeAll(async () => {
  database = await createTestDatabase();
  name = new URL(database.url).pathname.slice(1);
  await onServer(`ALTER DATABASE ${name} SET timezone = 'Asia/Kolkata'`);
  connection = connect(database.url, createLog("silent"));
});
afterAll(async () => {
  await connection.close();
  await database.drop();
});

test("a time is stored as the instant it is, whatever the server's time zone", async () => {
  const at = new Date("2030-01-02T03:04:05.678Z");
  const row = await connection.db.counter.create({
    data: { key: "a", count: 1, blockedUntil: at, expiresAt: at },
  });
  const { rows } = await connection.pool.query(
    `SELECT extract(epoch FROM "expiresAt") AS epoch FROM "Counter"`,
  );
  expect(row.expiresAt).toEqual(at);
  expect(Number(rows[0].epoch)).toBe(at.getTime() / 1000);
});

test("losing every connection fails the open transaction, and the pool carries on", async () => {
  const { db } = connection;
  await Promise.all([db.counter.count(), db.counter.count()]);
  const interrupted = db.$transaction(async (tx) => {
    await tx.siteValue.create({ data: { key: "lost", value: 1 } });
    await onServer(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`);
    await tx.siteValue.count();
  });
  await expect(interrupted).rejects.toThrow();
  expect(await db.siteValue.count()).toBe(0);
});
