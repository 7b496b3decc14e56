import { z } from "zod";
import { attemptRoute } from "@/app/api/_lib/route";
import { resetPassword } from "@/lib/recovery/reset";

export const POST = attemptRoute(
  {
    summary: "Set the new password",
    body: z.object({ password: z.string(), stolen: z.boolean().optional() }),
  },
  ({ ctx, sitting, body, visitor }) => resetPassword(ctx, sitting, body, visitor),
);
