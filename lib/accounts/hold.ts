import type { Context } from "@/lib/platform/context";
import { lockAccount, type Queries } from "@/lib/platform/database";
import { Problem } from "@/lib/platform/problem";
import { activePolicy } from "@/lib/policy/store";
import { loadExam } from "@/lib/tasks/store";
import type { Audience } from "./notices";

/** Locks an account until the transaction ends, and reads it, its exam and the policy afresh. */
export async function holdAccount(ctx: Context, tx: Queries, accountId: string): Promise<Audience> {
  if (!(await lockAccount(tx, accountId))) throw new Problem("not-found", "problems.account.unknown");
  const account = await tx.account.findUniqueOrThrow({ where: { id: accountId } });
  return { account, exam: await loadExam(ctx, tx, account.layout), policy: await activePolicy(ctx, tx) };
}

export function liveContest(db: Queries, accountId: string) {
  return db.contest.findFirst({ where: { accountId, status: { not: "settled" } } });
}

/** While an account is contested, neither its exam nor its password may change. */
export async function refuseIfContested(db: Queries, accountId: string): Promise<void> {
  if (await liveContest(db, accountId)) throw new Problem("contest-open", "problems.contest.open");
}
