// The dashboard's queries at 1,000,000 accounts and 30,000 recoveries a month. Fails if they take over 2 s.
//   npx tsx bench/dashboard.ts
import { coverage } from "@/lib/admin/coverage";
import { deliveryFailures, failingAfterSteps } from "@/lib/admin/failures";
import { recoveriesByDay } from "@/lib/admin/recoveries";
import { successByKind } from "@/lib/admin/success-by-kind";
import { onScratchSite } from "./scratch-site";

const MOST_MS = 2000;
const ACCOUNTS = 1_000_000;
const RECOVERIES = 30_000;

const ACCOUNT = "lpad(to_hex(n), 32, '0')::uuid";
const AT = "now() - n % 29 * interval '1 day'";
const EACH = `generate_series(1, ${RECOVERIES}) n`;
// 5,000 shapes: the points of three tasks, and the owner's mark.
const SHAPE = `format('[[["email",%s,-1],["sms",%s,-1],["totp",%s,-1]],[],%s]',
  1 + n % 10, 1 + n / 10 % 10, 1 + n / 100 % 10, 10 + n / 1000 % 5)`;

const FILL = [
  `INSERT INTO "Account" (id, "entryId", address, layout, shape, "createdAt")
   SELECT ${ACCOUNT}, n, n || '@example.com', '{}', ${SHAPE}, now() FROM generate_series(1, ${ACCOUNTS}) n`,
  `INSERT INTO "Task" (id, "accountId", kind, sealed, "createdAt")
   SELECT gen_random_uuid(), ${ACCOUNT}, kind, '', now() FROM ${EACH}, unnest('{email,sms}'::text[]) kind`,
  `INSERT INTO "Attempt" (id, "tokenHash", "accountId", "decoySeed", purpose, sealed, client, outcome, "createdAt", "expiresAt")
   SELECT ${ACCOUNT}, n, ${ACCOUNT}, '', 'reset', '', '', CASE WHEN n % 4 > 0 THEN 'reset' END, ${AT}, ${AT} FROM ${EACH}`,
  `INSERT INTO "AuditEvent" (at, type, "accountId", actor, data)
   SELECT ${AT}, type, ${ACCOUNT}, 'visitor', jsonb_build_object('attempt', ${ACCOUNT}, 'kind', kind)
   FROM ${EACH}, unnest('{email,sms}'::text[]) kind,
     unnest(ARRAY['task.asked', CASE WHEN n % 4 > 0 THEN 'task.passed' ELSE 'task.failed' END]) type`,
  `INSERT INTO "Message" (id, channel, letter, status, "createdAt", "expiresAt")
   SELECT gen_random_uuid(), 'mail', '', CASE WHEN n % 50 > 0 THEN 'sent' ELSE 'failed' END, ${AT}, ${AT}
   FROM ${EACH}, generate_series(1, 5)`,
  "VACUUM ANALYZE",
];

await onScratchSite(async ({ ctx, pool }) => {
  const client = await pool.connect();
  await client.query("SET statement_timeout = 0");
  for (const sql of FILL) await client.query(sql);
  client.release(true);

  const reports = [coverage, recoveriesByDay, successByKind, deliveryFailures, failingAfterSteps];
  for (const run of [1, 2, 3]) {
    const start = performance.now();
    await Promise.all(reports.map((report) => report(ctx)));
    const ms = Math.round(performance.now() - start);
    console.log(`Run ${run}: ${ms} ms`);
    if (ms > MOST_MS) process.exitCode = 1;
  }
});
