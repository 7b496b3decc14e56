import { publicRoute } from "@/app/api/_lib/route";
import { chooseByLink } from "@/lib/reminders/choices";

/** People and mail scanners open the link. They get a page with a button, and nothing changes. */
export const GET = publicRoute({ summary: "Open the page for stopping reminders" }, async ({ ctx, params }) =>
  Response.redirect(`${ctx.settings.url}/unsubscribe/${encodeURIComponent(params.token ?? "")}`, 303),
);

/** RFC 8058: the mail provider posts here with no cookie, and must not be redirected. */
export const POST = publicRoute({ summary: "Stop reminders", status: 200 }, ({ ctx, params, visitor }) =>
  chooseByLink(ctx, params.token ?? "", "unsubscribe", visitor.client),
);
