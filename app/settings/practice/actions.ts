"use server";

import { handleOwnerForm } from "@/app/_lib/owner";
import { enterAttempt } from "@/app/recover/_lib/attempt";
import type { FormState } from "@/components/ui";
import { startAsOwner } from "@/lib/recovery/start";

export async function practise(_state: FormState, data: FormData): Promise<FormState> {
  return handleOwnerForm(data, async ({ ctx, owner }) =>
    enterAttempt((await startAsOwner(ctx, owner, "practice")).token),
  );
}
