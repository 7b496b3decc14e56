import { z } from "zod";
import { publicRoute } from "@/app/api/_lib/route";
import { startRecovery } from "@/lib/recovery/start";
import { attemptViewSchema, viewAttempt } from "@/lib/recovery/view";
import { translator } from "@/lib/wording/translate";

export const POST = publicRoute(
  {
    summary: "Start an attempt",
    body: z.object({ address: z.string(), solution: z.unknown().optional() }),
    reply: attemptViewSchema.extend({ token: z.string() }),
    status: 201,
  },
  async ({ ctx, body, visitor }) => {
    const { token, sitting } = await startRecovery(ctx, body.address, visitor);
    return { token, ...(await viewAttempt(ctx, sitting, translator())) };
  },
);
