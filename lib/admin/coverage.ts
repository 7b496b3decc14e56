import { bestGrade } from "@/lib/exam/score";
import type { Context } from "@/lib/platform/context";
import { resetMark, underPolicy } from "@/lib/policy/marks";
import { activePolicy } from "@/lib/policy/store";
import { outlineOf } from "@/lib/tasks/shape";
import { shapeCounts } from "./shapes";

export interface Coverage {
  /** Accounts whose tasks together reach the mark for a reset. */
  passable: number;
  short: number;
  /** Accounts without a task that counts. */
  none: number;
}

export async function coverage(ctx: Context): Promise<Coverage> {
  const [policy, shapes] = await Promise.all([activePolicy(ctx, ctx.db), shapeCounts(ctx)]);
  const counts = { passable: 0, short: 0, none: 0 };
  for (const { shape, count } of shapes) {
    const exam = outlineOf(shape);
    const scored = underPolicy(exam, policy);
    if (scored.tasks.length === 0) counts.none += count;
    else counts[bestGrade(scored, resetMark(exam, policy)).passed ? "passable" : "short"] += count;
  }
  return counts;
}
