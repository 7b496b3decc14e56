import { adminRoute } from "@/app/api/_lib/route";
import { bannerFor, bannerSchema } from "@/lib/reminders/banner";

export const GET = adminRoute(
  "read",
  { summary: "Ask whether webmail should remind an owner of their exam", reply: bannerSchema },
  ({ ctx, params }) => bannerFor(ctx, params.address),
);
