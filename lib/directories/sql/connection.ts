import { bindPlaceholders } from "./placeholders";
import type { SqlSettings } from "./settings";

const POOL_SIZE = 5;
const CONNECT_TIMEOUT_MS = 5000;
const QUERY_TIMEOUT_MS = 8000;

interface Result {
  rows: Record<string, unknown>[];
  columns: string[];
  changed: number;
}

export type Run = (query: string, values?: Record<string, string>) => Promise<Result>;

interface Link {
  run(text: string, values: string[]): Promise<Result>;
  /** A link that failed is closed rather than reused, which also rolls back its transaction. */
  release(failed: boolean): void;
}

interface Pool {
  borrow(): Promise<Link>;
  end(): Promise<void>;
}

export interface MailDatabase {
  run: Run;
  transaction(work: (run: Run) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

async function postgresPool({ url, ca }: SqlSettings): Promise<Pool> {
  const { default: pg } = await import("pg");
  const plain = new URL(url);
  // An sslmode in the URL would override the authority given here.
  if (ca) plain.searchParams.delete("sslmode");
  const pool = new pg.Pool({
    connectionString: plain.href,
    ssl: ca ? { ca } : undefined,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
  });
  // A broken connection fails its next query. Without listeners it would end the process.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));

  return {
    async borrow() {
      const client = await pool.connect();
      return {
        async run(text, values) {
          const { rows, fields, rowCount } = await client.query<Record<string, unknown>>(text, values);
          return { rows, columns: fields.map(({ name }) => name), changed: rowCount ?? 0 };
        },
        release: (failed) => client.release(failed),
      };
    },
    end: () => pool.end(),
  };
}

async function mysqlPool({ url, ca }: SqlSettings): Promise<Pool> {
  const { createPool } = await import("mysql2/promise");
  const pool = createPool({
    uri: url.href,
    ssl: ca ? { ca, verifyIdentity: true } : undefined,
    connectionLimit: POOL_SIZE,
    connectTimeout: CONNECT_TIMEOUT_MS,
    dateStrings: true,
    supportBigNumbers: true,
  });

  return {
    async borrow() {
      const connection = await pool.getConnection();
      return {
        async run(sql, values) {
          const options = { sql, timeout: QUERY_TIMEOUT_MS };
          const [result, fields] = await (values.length > 0
            ? connection.execute(options, values)
            : connection.query(options));
          if (!Array.isArray(result)) return { rows: [], columns: [], changed: result.affectedRows };
          return { rows: result as Result["rows"], columns: fields.map(({ name }) => name), changed: 0 };
        },
        release: (failed) => (failed ? connection.destroy() : connection.release()),
      };
    },
    end: () => pool.end(),
  };
}

/** Loads its driver and connects at the first query. */
export function openMailDatabase(settings: SqlSettings): MailDatabase {
  const { dialect } = settings;
  let pool: Promise<Pool> | undefined;

  async function withLink<T>(work: (run: Run) => Promise<T>): Promise<T> {
    pool ??= (dialect === "mysql" ? mysqlPool : postgresPool)(settings);
    const link = await (await pool).borrow();
    let failed = true;
    try {
      const result = await work((query, named = {}) => {
        const { text, values } = bindPlaceholders(dialect, query, named);
        return link.run(text, values);
      });
      failed = false;
      return result;
    } finally {
      link.release(failed);
    }
  }

  return {
    run: (query, values) => withLink((run) => run(query, values)),

    transaction(work) {
      const tooLate = AbortSignal.timeout(QUERY_TIMEOUT_MS);
      return withLink(async (run) => {
        // A lax server cuts a long value short, and a MyISAM table can't roll that back.
        if (dialect === "mysql")
          await run("SET SESSION sql_mode = CONCAT(@@GLOBAL.sql_mode, ',STRICT_ALL_TABLES')");
        await run("BEGIN");
        await work(run);
        // A write must not commit after the caller has been told that it failed.
        tooLate.throwIfAborted();
        await run("COMMIT");
      });
    },

    async close() {
      const closing = pool;
      pool = undefined;
      await (await closing)?.end();
    },
  };
}
