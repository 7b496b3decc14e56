import { z } from "zod";
import { attemptRoute } from "@/app/api/_lib/route";
import { answerTask } from "@/lib/recovery/answer";
import { attemptViewSchema, viewAttempt } from "@/lib/recovery/view";
import { translator } from "@/lib/wording/translate";

export const POST = attemptRoute(
  {
    summary: "Answer a task",
    body: z.object({ answer: z.unknown() }),
    reply: attemptViewSchema.extend({ correct: z.boolean() }),
  },
  async ({ ctx, sitting, params, body, visitor }) => {
    const answered = await answerTask(ctx, sitting, params.id ?? "", body.answer, visitor);
    return { ...(await viewAttempt(ctx, answered.sitting, translator())), correct: answered.correct };
  },
);
