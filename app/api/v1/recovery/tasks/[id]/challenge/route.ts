import { z } from "zod";
import { attemptRoute } from "@/app/api/_lib/route";
import { challengeTask } from "@/lib/recovery/challenge";

export const POST = attemptRoute(
  {
    summary: "Send a task's code, or get what it asks",
    body: z.looseObject({ solution: z.unknown().optional() }),
    reply: z.looseObject({}),
    status: 202,
  },
  async ({ ctx, sitting, params, body, visitor }) => ({
    ...(await challengeTask(ctx, sitting, params.id ?? "", visitor, body)),
  }),
);
