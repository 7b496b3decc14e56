import { z } from "zod";
import { adminRoute } from "@/app/api/_lib/route";
import { noteActivity } from "@/lib/accounts/activity";
import { requireMailbox } from "@/lib/accounts/find";
import { isoTime } from "@/lib/platform/input";

export const POST = adminRoute(
  "activity",
  { summary: "Report that the mailbox was used", body: z.object({ at: isoTime.optional() }) },
  async ({ ctx, params, body }) => {
    const { account } = await requireMailbox(ctx, params.address);
    await noteActivity(ctx, ctx.db, account.id, body.at ?? ctx.clock.now(), "advance");
  },
);
