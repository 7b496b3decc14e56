import { attemptRoute } from "@/app/api/_lib/route";
import { attemptViewSchema, viewAttempt } from "@/lib/recovery/view";
import { translator } from "@/lib/wording/translate";

export const GET = attemptRoute(
  { summary: "Read the attempt", reply: attemptViewSchema },
  ({ ctx, sitting }) => viewAttempt(ctx, sitting, translator()),
);
