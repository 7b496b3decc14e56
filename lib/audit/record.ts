import type { Context } from "@/lib/platform/context";
import type { Queries } from "@/lib/platform/database";

/** Who acted: `owner`, `visitor`, `trustee`, `system`, `key:<name>` or `staff:<address>`. */
export interface Actor {
  actor: string;
  client?: string;
}

export const SYSTEM: Actor = { actor: "system" };

/** `type` reads `<thing>.<what happened>`. `data` must never hold a secret or a guess. */
export async function record(
  ctx: Context,
  db: Queries,
  type: string,
  { actor, client }: Actor,
  account: { id: string; address: string } | null,
  data: Record<string, string | number | boolean | null> = {},
): Promise<void> {
  const event = { at: ctx.clock.now(), type, actor, client, data };
  await db.auditEvent.createMany({
    data: { ...event, accountId: account?.id ?? null, address: account?.address ?? null },
  });
}
