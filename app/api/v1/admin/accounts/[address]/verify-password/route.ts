import { z } from "zod";
import { adminRoute } from "@/app/api/_lib/route";
import { requireMailbox } from "@/lib/accounts/find";
import { record } from "@/lib/audit/record";
import { anyPassword } from "@/lib/platform/input";

export const POST = adminRoute(
  "verify",
  {
    summary: "Check an account's password",
    body: z.object({ password: anyPassword }),
    reply: z.object({ valid: z.boolean() }),
  },
  async ({ ctx, params, body, by }) => {
    const { account, entry } = await requireMailbox(ctx, params.address);
    const usable = body.password !== "" && !account.suspended && !entry.suspended;
    const valid = usable && (await ctx.directory.checkPassword(entry, body.password));
    await record(ctx, ctx.db, "password.verified", by, account, { valid });
    return { valid };
  },
);
