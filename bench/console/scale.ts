// Times the console's search and policy preview on a private database of made-up accounts.
//   npx tsx bench/console/scale.ts [accounts] [shapes]
import { openContext } from "@/cli/context";
import { listAccounts, searchAccounts } from "@/lib/admin/find-accounts";
import { effectOf } from "@/lib/admin/policy-effect";
import { shapeCounts } from "@/lib/admin/shapes";
import { PRESETS } from "@/lib/policy/presets";
import { KINDS } from "@/lib/tasks/registry";
import { shapeOf } from "@/lib/tasks/shape";
import { createTestDatabase } from "@/tests/support/database";
import startPostgres from "@/tests/support/postgres";
import { seeded } from "../checkup/sets";

const [accounts = 1_000_000, shapeCount = 20_000] = process.argv.slice(2).map(Number);
const random = seeded(1);
const upTo = (most: number) => 1 + Math.floor(random() * most);

const shapes = new Set<string>();
while (shapes.size < shapeCount) {
  const kinds = KINDS.filter(() => random() < 0.35);
  const tasks = kinds.map((kind) => ({ id: kind.name, kind, points: upTo(kind.maxPoints), confirmed: true }));
  shapes.add(shapeOf({ tasks, sections: [], threshold: null }));
}

async function time(name: string, work: () => Promise<unknown>) {
  const runs = [];
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    await work();
    runs.push(Math.round(performance.now() - start));
  }
  console.log(`${name}: ${runs.join(", ")} ms`);
}

const stopPostgres = await startPostgres();
try {
  const { url } = await createTestDatabase();
  const { ctx, pool, close } = await openContext({ DATABASE_URL: url, RESIT_SECRET: "bench".repeat(8) });
  const loader = await pool.connect();
  await loader.query("SET statement_timeout = 0");
  await loader.query(
    "CREATE TEMP TABLE shapes AS SELECT * FROM unnest($1::text[]) WITH ORDINALITY s(shape, at)",
    [[...shapes]],
  );
  // Indexes are quicker built than filled.
  const { rows: indexes } = await loader.query(
    `SELECT indexname, indexdef FROM pg_indexes WHERE tablename = 'Account' AND indexname <> 'Account_pkey'`,
  );
  for (const { indexname } of indexes) await loader.query(`DROP INDEX "${indexname}"`);
  await loader.query(
    `INSERT INTO "Account" (id, "entryId", address, name, layout, shape, "createdAt")
     SELECT lpad(to_hex(n), 32, '0')::uuid, n, 'user' || n || '@example.com', 'Jane ' || left(md5((n % 50000)::text), 8), '{}', shape, now()
     FROM generate_series(1, $1::int) n JOIN shapes ON at = 1 + n % $2::int`,
    [accounts, shapeCount],
  );
  for (const { indexdef } of indexes) await loader.query(indexdef);
  await loader.query(`VACUUM ANALYZE "Account"`);
  loader.release();

  for (const text of [
    " User765432@Example.com",
    "user7654",
    "jane",
    "u",
    "nobody",
    "user example nobody",
    "user1 jane c4ca",
  ]) {
    await time(`Search for "${text}"`, () => searchAccounts(ctx, text));
  }
  await time("Preview of strict, with its first list", async () => {
    const { groups } = effectOf(await shapeCounts(ctx), PRESETS.standard, PRESETS.strict);
    await listAccounts(ctx, undefined, groups.lose.shapes);
  });
  await time("Last page of a list", () => listAccounts(ctx, "user9", [...shapes].slice(0, 20)));
  await close();
} finally {
  await stopPostgres();
}
