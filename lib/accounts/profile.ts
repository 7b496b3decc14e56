import type { Context } from "@/lib/platform/context";
import type { Account } from "@/lib/platform/database";
import { line, parseField } from "@/lib/platform/input";
import type { Locale } from "@/lib/wording/translate";

export async function setLocale(ctx: Context, { id }: Account, locale: Locale): Promise<void> {
  await ctx.db.account.updateMany({ where: { id }, data: { locale } });
}

/** The name that trustees see. */
export async function setName(ctx: Context, { id }: Account, typed: unknown): Promise<void> {
  await ctx.db.account.updateMany({
    where: { id },
    data: { name: parseField("name", line(undefined, 0), typed) },
  });
}
