import { z } from "zod";
import { publicRoute } from "@/app/api/_lib/route";
import { ASKED_BY, vouch } from "@/lib/recovery/vouch";
import { translator } from "@/lib/wording/translate";

export const POST = publicRoute(
  {
    summary: "Vouch for a friend",
    body: z.object({
      askedBy: z.enum(ASKED_BY),
      answer: z.string().optional().describe("Only for a trustee whose code is behind a question"),
    }),
    reply: z.object({ code: z.string().optional(), advice: z.string().optional() }),
  },
  async ({ ctx, params, body, visitor }) => {
    const given = await vouch(ctx, params.token ?? "", body, visitor.client);
    return given ? { code: given.code } : { advice: translator()("kinds.trustee.callFirst") };
  },
);
