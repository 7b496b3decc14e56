import { z } from "zod";
import { attemptRoute } from "@/app/api/_lib/route";
import { unlockAccount } from "@/lib/recovery/unlock";

export const POST = attemptRoute(
  { summary: "Clear a wrong-password lock", body: z.object({}) },
  ({ ctx, sitting, visitor }) => unlockAccount(ctx, sitting, visitor),
);
