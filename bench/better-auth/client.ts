import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { ensureInstalled } from "@/scripts/install.mjs";
import { PASSWORD } from "@/tests/support/people";
import { call } from "../support/http";
import { inParallel, range, timeMs } from "../support/load";
import { newPassword } from "../support/recovery";
import type { Stage } from "../support/stage";

let clients = 0;

/** Starts Better Auth, and returns a function that measures its resets a second over so many new accounts. */
export async function openBetterAuth(stage: Stage, hash: "scrypt" | "argon2id") {
  await ensureInstalled({ folder: "bench" });
  const { DATABASE_URL, RESIT_SECRET } = await stage.newSite();
  const env = { DATABASE_URL, BETTER_AUTH_SECRET: RESIT_SECRET, NODE_ENV: "production" } as const;
  const child = fork(new URL("server.mjs", import.meta.url), [hash], { env, execArgv: ["--import", "tsx"] });
  const exited = once(child, "exit");
  stage.afterwards(() => child.kill() && exited);
  const [{ url }] = await once(child, "message", { signal: AbortSignal.timeout(60_000) });
  const tokens = new EventEmitter();
  child.on("message", ({ email, token }: Record<string, string>) => tokens.emit(email, token));

  function post(path: string, body: object) {
    // Its limit of three requests a client stays on, so no address comes twice.
    const client = `198.19.${++clients >> 8}.${clients & 255}`;
    return call(`${url}/api/auth/${path}`, 200, {
      body,
      headers: { origin: url, "x-forwarded-for": client },
    });
  }

  return async function rate(count: number): Promise<number> {
    const people = range(count).map(() => ({
      email: `${randomUUID()}@example.com`,
      password: newPassword(),
    }));
    await inParallel(people, ({ email }) =>
      post("sign-up/email", { email, name: "Jane Doe", password: PASSWORD }),
    );
    const ms = await timeMs(() =>
      inParallel(people, async ({ email, password }) => {
        const [[token]] = await Promise.all([
          once(tokens, email, { signal: AbortSignal.timeout(30_000) }),
          post("request-password-reset", { email }),
        ]);
        await post("reset-password", { token, newPassword: password });
      }),
    );
    await inParallel(people, (person) => post("sign-in/email", person));
    return (count * 1000) / ms;
  };
}
