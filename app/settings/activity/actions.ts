"use server";

import { redirect } from "next/navigation";
import { textOf } from "@/app/_lib/form-action";
import { handleOwnerForm } from "@/app/_lib/owner";
import type { FormState } from "@/components/ui";
import { endSession } from "@/lib/accounts/sessions";
import { endAttempt } from "@/lib/recovery/history";

export async function end(_state: FormState, data: FormData): Promise<FormState> {
  return handleOwnerForm(data, async ({ ctx, owner, fields }) => {
    if (fields.session) await endSession(ctx, owner, textOf(fields.session));
    if (fields.attempt) await endAttempt(ctx, owner, textOf(fields.attempt));
    redirect("/settings/activity?ended=1");
  });
}
