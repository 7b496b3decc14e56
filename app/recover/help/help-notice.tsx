import { getT, Notice } from "@/components/ui";
import { currentContext } from "@/lib/platform/context";
import type { Sitting } from "@/lib/recovery/sitting";
import { readAssist } from "@/lib/staff/assist/state";

/** For someone who comes back to their exam during the wait, and might otherwise start over. */
export async function HelpNotice({ sitting: { attempt } }: { sitting: Sitting }) {
  const ctx = currentContext();
  const [t, { status, dueAt }] = await Promise.all([getT(), readAssist(ctx, ctx.db, attempt)]);
  if (status !== "waiting" || !dueAt) return null;
  return (
    <Notice tone="success" title={t("assist.help.waiting")}>
      {t("assist.help.waitingLead", { at: dueAt, until: attempt.expiresAt })}
    </Notice>
  );
}
