import { verifyTwilioRequest } from "@/lib/delivery/twilio-signature";
import { recordTwilioStatus } from "@/lib/delivery/twilio-status";
import { currentContext } from "@/lib/platform/context";

export async function POST(request: Request): Promise<Response> {
  const ctx = currentContext();
  const { pathname, search, searchParams } = new URL(request.url);
  const params = Object.fromEntries(new URLSearchParams(await request.text()));
  const signature = request.headers.get("x-twilio-signature");

  if (!verifyTwilioRequest(ctx.settings, pathname + search, params, signature)) {
    ctx.log.warn("A status callback did not carry Twilio's signature for RESIT_URL");
    return new Response(null, { status: 403 });
  }
  await recordTwilioStatus(ctx, searchParams.get("message"), params);
  return new Response(null, { status: 204 });
}
