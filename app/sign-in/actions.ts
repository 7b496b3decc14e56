"use server";

import { handleForm, textOf } from "@/app/_lib/form-action";
import { localPath } from "@/app/_lib/page";
import { signInAndGo } from "@/app/_lib/password-sign-in";
import type { FormState } from "@/components/ui";

export async function signInByPassword(_state: FormState, data: FormData): Promise<FormState> {
  return handleForm(data, async ({ fields }) => {
    const typed = {
      address: textOf(fields.address),
      password: textOf(fields.password),
      solution: textOf(fields.solution),
    };
    await signInAndGo(typed, localPath(fields.next, "/settings"));
    return undefined;
  });
}
