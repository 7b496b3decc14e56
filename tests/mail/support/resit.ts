import pg from "pg";
import { expect } from "vitest";
import { createTestDatabase } from "../../support/database";
import { newClient } from "../../support/people";
import { codeIn } from "../../support/received";
import { startServer } from "../../support/server";
import { startSmtp } from "../../support/smtp";

const ADMIN_KEY = "an-admin-key-for-the-mail-tests-0123456789";

/** The built server on a directory, with a relay and a database of its own. */
export async function startResit(directoryEnv) {
  const [database, smtp] = [await createTestDatabase(), await startSmtp()];
  const own = { DATABASE_URL: database.url, RESIT_ADMIN_KEY: ADMIN_KEY, RESIT_TRUSTED_PROXIES: "1" };
  const env = { ...own, ...smtp.env, ...directoryEnv };
  let server = await startServer(env);
  const db = new pg.Client(database.url);
  await db.connect();

  async function call(method, path, token, body?) {
    const response = await fetch(`http://127.0.0.1:${server.port}/api/v1${path}`, {
      method,
      headers: {
        "content-type": "application/json",
        // Each call names another client, so that no test uses up the next one's attempts.
        "x-forwarded-for": newClient(),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : null };
  }

  async function begin(address) {
    const { status, body } = await call("POST", "/recoveries", null, { address });
    expect(status, JSON.stringify(body)).toBe(201);
    const post = (path, data = {}) => call("POST", `/recovery${path}`, body.token, data);
    return {
      tasks: body.tasks,
      challenge: (id) => post(`/tasks/${id}/challenge`),
      answer: (id, answer) => post(`/tasks/${id}/answer`, { answer }),
      reset: (password) => post("/password", { password }),
      unlock: () => post("/unlock"),
      read: () => call("GET", "/recovery", body.token),
    };
  }

  /** Gives a mailbox an exam: a code sheet worth 7 and a second address worth 6. */
  async function enrol(address) {
    const backup = address.replace(/@.*/, "@example.org").toLowerCase();
    const tasks = [{ kind: "code-sheet" }, { kind: "email", address: backup }];
    const { status, body } = await call("PUT", `/admin/accounts/${address}`, ADMIN_KEY, { tasks });
    expect(status, JSON.stringify(body)).toBe(201);
    const [sheet, email] = body.tasks;

    async function pass(typed = address) {
      const attempt = await begin(typed);
      await attempt.answer(sheet.id, sheet.codes.pop());
      await attempt.challenge(email.id);
      const code = codeIn(await smtp.next(backup, /\d{8}/));
      expect((await attempt.answer(email.id, code)).body).toMatchObject({ passed: true });
      return attempt;
    }
    return { backup, sheet, email, pass };
  }

  const query = async (sql, values?) => (await db.query(sql, values)).rows;

  return {
    smtp,
    begin,
    enrol,
    query,
    get server() {
      return server;
    },
    restart: async () => void (server = await startServer(env)),
    /** A job ends the mailbox's sessions just after a reset. It would end one that a test had opened since. */
    async sessionsEnded() {
      await expect.poll(() => query("SELECT id FROM pgboss.job WHERE name = 'directory'")).toEqual([]);
    },
    async events(address) {
      const rows = await query(`SELECT type FROM "AuditEvent" WHERE address = $1`, [address]);
      return rows.map(({ type }) => type);
    },
    async stop() {
      await server.stop();
      await Promise.all([smtp.stop(), db.end()]);
      await database.drop();
    },
  };
}
