import type { Context } from "@/lib/platform/context";
import { Problem } from "@/lib/platform/problem";
import { activePolicy } from "@/lib/policy/store";
import { servedMailbox } from "./find";
import { refuseIfContested } from "./hold";
import { acceptPassword } from "./password-rules";
import { writePassword } from "./password-write";
import { asActor, type Owner } from "./sessions";
import { provePassword } from "./sign-in";

/** `stolen` keeps the password that is being replaced from ever counting as an old password. */
export async function changePassword(
  ctx: Context,
  owner: Owner,
  typed: { current: unknown; password: unknown; stolen: boolean },
): Promise<void> {
  const { account, session } = owner;
  await provePassword(ctx, owner, typed.current, "current");
  const password = await acceptPassword(typed.password, await activePolicy(ctx), account);
  const stolenSince = typed.stolen ? ctx.clock.now().getTime() : undefined;
  const cause = { ...asActor(owner), type: "password", sessionId: session.id, stolenSince } as const;

  await writePassword(ctx, await servedMailbox(ctx, account), password, cause, async (tx) => {
    await refuseIfContested(tx, account.id);
    const stillSignedIn = (await tx.session.count({ where: { id: session.id } })) > 0;
    if (!stillSignedIn) throw new Problem("unauthorized", "problems.signedOut");
  });
}
