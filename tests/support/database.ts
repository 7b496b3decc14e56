import { randomBytes } from "node:crypto";
import pg from "pg";

export const SERVER_VARIABLE = "RESIT_TEST_POSTGRES";
export const TEMPLATE = "migrated";

interface TestDatabase {
  url: string;
  drop(): Promise<void>;
}

export function urlOf(database: string): string {
  const server = process.env[SERVER_VARIABLE];
  if (!server) throw new Error("Use tests/support/postgres.ts as this run's global setup");
  return Object.assign(new URL(server), { pathname: `/${database}` }).href;
}

export async function onDatabase(url: string, sql: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

export async function onServer(sql: string): Promise<void> {
  await onDatabase(urlOf("postgres"), sql);
}

/** A database of the caller's own: migrated, unless it is asked for `empty`. */
export async function createTestDatabase({ empty = false } = {}): Promise<TestDatabase> {
  const name = `test_${randomBytes(8).toString("hex")}`;
  await onServer(`CREATE DATABASE ${name} TEMPLATE ${empty ? "template0" : TEMPLATE}`);
  return { url: urlOf(name), drop: () => onServer(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`) };
}
