import { refresh } from "next/cache";
import type { Submission } from "@/app/_lib/form-action";
import type { FormState } from "@/components/ui";
import { channelIsOn } from "@/lib/delivery/outbox";

/** The reply to a form that made an invitation. */
export function invited({ ctx, t }: Submission, link: string | null): FormState {
  refresh();
  const mailed = channelIsOn(ctx.settings, "mail");
  return { notice: t(mailed ? "admin.invite.sent" : "admin.invite.unsent"), result: link };
}
