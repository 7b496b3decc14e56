import { z } from "zod";
import type { Contact, Letter } from "@/lib/delivery/letter";
import { channelIsOn, queueMessages } from "@/lib/delivery/outbox";
import { addSeconds, DAY_SECONDS } from "@/lib/platform/clock";
import type { Context } from "@/lib/platform/context";
import type { Account, Queries } from "@/lib/platform/database";
import { createLink, type LinkType } from "@/lib/platform/links";
import type { Policy } from "@/lib/policy/schema";
import { layoutOf, type Exam } from "@/lib/tasks/exam";
import { toLocale } from "@/lib/wording/translate";

const RETRY_SECONDS = 7 * DAY_SECONDS;
const DISPUTE_SECONDS = 14 * DAY_SECONDS;

/** `via` is the task whose address or number was sent the link. The mailbox's own link has none. */
export const DISPUTE_LINK: LinkType<{ changeId: number; via?: string }> = {
  purpose: "dispute",
  path: "/recover/dispute",
  data: z.object({ changeId: z.number(), via: z.string().optional() }),
};

/** An account with the exam whose contacts are to be told. */
export interface Audience {
  account: Account;
  exam: Exam;
  policy: Policy;
}

/** The exam's own addresses and numbers that can be reached. Trustees are friends, not contacts. */
export function contactsOf(ctx: Context, exam: Exam): Contact[] {
  return exam.tasks
    .flatMap((task) => (task.confirmed ? (task.kind.contact?.(task.data) ?? []) : []))
    .filter((contact) => channelIsOn(ctx.settings, contact.channel));
}

export async function tell(
  ctx: Context,
  tx: Queries,
  { account, policy }: Omit<Audience, "exam">,
  contacts: Contact[],
  letter: Letter,
): Promise<void> {
  const envelope = {
    letter: { ...letter, values: { address: account.address, ...letter.values } },
    locale: toLocale(account.locale),
    siteName: policy.site.name,
    expiresAt: addSeconds(ctx.clock.now(), RETRY_SECONDS),
    accountId: account.id,
  };
  const reachable = contacts.filter((contact) => channelIsOn(ctx.settings, contact.channel));
  await queueMessages(
    ctx,
    tx,
    reachable.map((contact) => ({ ...envelope, contact })),
  );
}

export function mailboxOf(account: Account): Contact {
  return { channel: "mail", to: account.address, name: account.name };
}

/** Tells the mailbox and every contact. The daily SMS cap never holds a notice back. */
export function announce(ctx: Context, tx: Queries, audience: Audience, letter: Letter): Promise<void> {
  return tell(ctx, tx, audience, [mailboxOf(audience.account), ...contactsOf(ctx, audience.exam)], letter);
}

/** Sends each of the exam's contacts a link of its own, so that a thief's use of one holds up no other. */
export async function offerDispute(
  ctx: Context,
  tx: Queries,
  audience: Audience,
  { changeId, expiresAt }: { changeId: number; expiresAt: Date },
  letter: Letter,
): Promise<void> {
  const { account, exam } = audience;
  for (const task of exam.tasks) {
    const contacts = contactsOf(ctx, { ...exam, tasks: [task] });
    if (contacts.length === 0) continue;
    const data = { changeId, via: task.id };
    const link = await createLink(ctx, tx, DISPUTE_LINK, { accountId: account.id, data, expiresAt });
    await tell(ctx, tx, audience, contacts, { ...letter, link });
  }
}

/** Keeps the exam as the change found it, and announces the change with a "This wasn't me" link. */
export async function announceChange(
  ctx: Context,
  tx: Queries,
  before: Audience,
  change: { type: "reset" | "password" | "exam"; run: string },
  letter: Letter,
): Promise<void> {
  const { account, exam } = before;
  const at = ctx.clock.now();
  const { id } = await tx.change.create({
    data: { ...change, accountId: account.id, version: account.version, before: layoutOf(exam), at },
    select: { id: true },
  });
  const dispute = { changeId: Number(id), expiresAt: addSeconds(at, DISPUTE_SECONDS) };
  const link = await createLink(ctx, tx, DISPUTE_LINK, {
    accountId: account.id,
    data: { changeId: dispute.changeId },
    expiresAt: dispute.expiresAt,
  });
  await tell(ctx, tx, before, [mailboxOf(account)], { ...letter, link });
  await offerDispute(ctx, tx, before, dispute, letter);
}
