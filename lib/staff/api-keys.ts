import type { Actor } from "@/lib/audit/record";
import type { Context } from "@/lib/platform/context";
import { Problem } from "@/lib/platform/problem";
import { sameSecret } from "@/lib/platform/tokens";

export const KEY_RIGHTS = ["read", "provision", "activity", "verify", "import", "policy", "metrics"] as const;
export type KeyRight = (typeof KEY_RIGHTS)[number];

/** Who a bearer key belongs to, if it has this right. RESIT_ADMIN_KEY has them all. */
export async function authoriseKey(
  ctx: Context,
  key: string | undefined,
  right: KeyRight,
  client: string,
): Promise<Actor> {
  const { adminKey } = ctx.settings;
  if (key && adminKey && sameSecret(key, adminKey)) return { actor: "key:RESIT_ADMIN_KEY", client };
  throw new Problem("unauthorized", "problems.noKey", { values: { right } });
}
