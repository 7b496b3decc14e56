import type { Pool } from "pg";
import type { DestinationStream } from "pino";
import { openDirectory } from "@/lib/directories/open";
import { startWorkers } from "@/lib/operations/startup";
import { systemClock, type Clock } from "@/lib/platform/clock";
import type { Context } from "@/lib/platform/context";
import type { Database } from "@/lib/platform/database";
import { openJobs, type JobQueue } from "@/lib/platform/jobs";
import { loadKeyRing } from "@/lib/platform/key-store";
import { createKeys } from "@/lib/platform/keys";
import { createLog } from "@/lib/platform/log";
import { readSettings, type Environment } from "@/lib/platform/settings";
import { keptSecret } from "./data-folder";
import { openDatabase } from "./database";
import { createTeardown } from "./teardown";

export interface ContextOptions {
  clock?: Clock;
  logStream?: DestinationStream;
  /** Claims the embedded database for this server. Commands leave it unset, and run beside one. */
  serving?: boolean;
}

export interface OpenContext {
  ctx: Context;
  pool: Pool;
  /** They run until `close`. */
  startWorkers(): Promise<void>;
  close(): Promise<void>;
}

function transactionOn(db: Database, jobs: JobQueue): Context["transaction"] {
  return async (work) => {
    const { tx, result } = await db.$transaction(async (tx) => ({ tx, result: await work(tx) }));
    jobs.committed(tx);
    return result;
  };
}

/** Puts together all that lib/ needs. `ctx.settings.secret` is the secret in use, given or generated. */
export async function openContext(env: Environment, options: ContextOptions = {}): Promise<OpenContext> {
  const given = readSettings(env);
  const secret = given.secret ?? (await keptSecret(given.dataDir, "secret"));
  const settings = { ...given, secret };
  const clock = options.clock ?? systemClock;
  const log = createLog(settings.logLevel, options.logStream);

  const teardown = createTeardown();
  try {
    const { db, pool, close } = await openDatabase(settings, log, options.serving);
    teardown.add(close);
    const keys = createKeys(await loadKeyRing(db, secret));
    const directory = openDirectory(settings, env, { db, keys, clock, log });
    teardown.add(() => directory.close());
    const jobs = await openJobs(pool, log);
    teardown.add(() => jobs.stop());

    const ctx: Context = {
      settings,
      clock,
      db,
      transaction: transactionOn(db, jobs),
      jobs,
      keys,
      log,
      directory,
    };
    return {
      ctx,
      pool,
      startWorkers: async () => teardown.add(await startWorkers(ctx, jobs)),
      close: teardown.run,
    };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}
