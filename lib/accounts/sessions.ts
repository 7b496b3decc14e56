import { randomUUID } from "node:crypto";
import { z } from "zod";
import { record } from "@/lib/audit/record";
import { addSeconds, HOUR_SECONDS, MINUTE_SECONDS } from "@/lib/platform/clock";
import type { Context } from "@/lib/platform/context";
import type { Account, Queries, Session } from "@/lib/platform/database";
import type { Visitor } from "@/lib/platform/visitor";
import { currentEntry, isServed } from "./find";

export const SESSION_SECONDS = 12 * HOUR_SECONDS;
const IDLE_SECONDS = HOUR_SECONDS;

/** Someone who is signed in. */
export interface Owner {
  account: Account;
  session: Session;
  visitor: Visitor;
}

export function asActor({ visitor }: Owner) {
  return { actor: "owner", client: visitor.client };
}

/** `first` runs in the same transaction, and may refuse. */
export async function openSession(
  ctx: Context,
  account: Account,
  visitor: Visitor,
  by: "password" | "oidc",
  first?: (tx: Queries) => Promise<void>,
) {
  const now = ctx.clock.now();
  return ctx.transaction(async (tx) => {
    await first?.(tx);
    await record(ctx, tx, "session.opened", { actor: "owner", client: visitor.client }, account, { by });
    return tx.session.create({
      data: {
        id: randomUUID(),
        accountId: account.id,
        client: visitor.client,
        userAgent: (visitor.userAgent ?? "").slice(0, 300),
        passwordAt: by === "password" ? now : null,
        createdAt: now,
        seenAt: now,
        expiresAt: addSeconds(now, SESSION_SECONDS),
      },
    });
  });
}

export function liveSessions(now: Date) {
  return { expiresAt: { gt: now }, seenAt: { gt: addSeconds(now, -IDLE_SECONDS) } };
}

/** Suspended, deleted or given to someone new. A directory that is down signs nobody out. */
function mailboxIsGone(ctx: Context, account: Account): Promise<boolean> {
  return currentEntry(ctx, account).then(
    (entry) => !isServed(entry, account),
    () => false,
  );
}

export async function findOwner(ctx: Context, sessionId: unknown, visitor: Visitor): Promise<Owner | null> {
  const id = z.uuid().safeParse(sessionId).data;
  if (!id) return null;
  const now = ctx.clock.now();
  const found = await ctx.db.session.findFirst({
    where: { id, ...liveSessions(now) },
    include: { account: true },
  });
  if (!found || found.account.suspended || found.account.excluded) return null;
  if (found.seenAt < addSeconds(now, -MINUTE_SECONDS)) {
    if (await mailboxIsGone(ctx, found.account)) {
      await endAllSessions(ctx.db, found.accountId);
      return null;
    }
    await ctx.db.session.updateMany({ where: { id }, data: { seenAt: now } });
  }
  const { account, ...session } = found;
  return { account, session, visitor };
}

export function listSessions(ctx: Context, { account }: Owner): Promise<Session[]> {
  const where = { accountId: account.id, ...liveSessions(ctx.clock.now()) };
  return ctx.db.session.findMany({ where, orderBy: { seenAt: "desc" } });
}

export async function endSession(ctx: Context, owner: Owner, sessionId: string): Promise<void> {
  const id = z.uuid().safeParse(sessionId).data;
  if (!id) return;
  const { count } = await ctx.db.session.deleteMany({ where: { id, accountId: owner.account.id } });
  if (count > 0) await record(ctx, ctx.db, "session.ended", asActor(owner), owner.account);
}

export async function endAllSessions(tx: Queries, accountId: string): Promise<void> {
  await tx.session.deleteMany({ where: { accountId } });
}
