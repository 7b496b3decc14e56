import { z } from "zod";
import { adminRoute } from "@/app/api/_lib/route";
import { requireMailbox } from "@/lib/accounts/find";
import { simulateAccount } from "@/lib/accounts/summary";
import { ACTIONS } from "@/lib/policy/marks";

export const POST = adminRoute(
  "read",
  {
    summary: "Score a set of tasks without sitting them",
    body: z.object({ tasks: z.array(z.string()), action: z.enum(ACTIONS).default("reset") }),
    reply: z.object({ needed: z.int(), earned: z.int(), passed: z.boolean() }),
  },
  async ({ ctx, params, body }) =>
    simulateAccount(ctx, (await requireMailbox(ctx, params.address)).account, body.action, body.tasks),
);
