import type { Context } from "@/lib/platform/context";

/** Null until an admin uploads a logo. */
export async function siteLogoUrl(ctx: Context): Promise<string | null> {
  return (await ctx.db.siteValue.count({ where: { key: "logo" } })) > 0 ? "/logo" : null;
}
