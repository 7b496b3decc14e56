import { adminRoute } from "@/app/api/_lib/route";
import { requireMailbox } from "@/lib/accounts/find";
import { adviceFor, adviceSchema } from "@/lib/checkup/advice";

export const GET = adminRoute(
  "read",
  { summary: "Estimate who could pass an account's exam, and suggest changes", reply: adviceSchema },
  async ({ ctx, params }) => adviceFor(ctx, (await requireMailbox(ctx, params.address)).account),
);
