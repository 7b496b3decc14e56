import { z } from "zod";
import { adminRoute } from "@/app/api/_lib/route";
import { policySchema } from "@/lib/policy/schema";
import { patchPolicy, storedPolicy } from "@/lib/policy/store";

export const GET = adminRoute("read", { summary: "Read the policy", reply: policySchema }, ({ ctx }) =>
  storedPolicy(ctx.db),
);

export const PATCH = adminRoute(
  "policy",
  {
    summary: "Merge changes into the policy; null turns a thing off",
    body: z.looseObject({}),
    reply: policySchema,
  },
  ({ ctx, body, by }) => patchPolicy(ctx, body, by),
);
