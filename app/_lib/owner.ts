import { redirect } from "next/navigation";
import { cache } from "react";
import type { FormState } from "@/components/ui";
import { findOwner, type Owner } from "@/lib/accounts/sessions";
import { currentContext } from "@/lib/platform/context";
import { auth } from "./auth";
import { handleForm, type Submission } from "./form-action";
import { currentVisitor } from "./visitor";

export const currentOwner = cache(async (): Promise<Owner | null> => {
  return findOwner(currentContext(), (await auth())?.sessionId, await currentVisitor());
});

/** `next` is where signing in leads back to. */
export async function requireOwner(next?: string): Promise<Owner> {
  return (await currentOwner()) ?? redirect(next ? `/sign-in?next=${encodeURIComponent(next)}` : "/sign-in");
}

/** A server action for someone who is signed in. */
export function handleOwnerForm(
  data: FormData,
  work: (submission: Submission & { owner: Owner }) => Promise<FormState | undefined>,
): Promise<FormState> {
  return handleForm(data, async (submission) => {
    const owner = { ...(await requireOwner()), visitor: submission.visitor };
    return work({ ...submission, owner });
  });
}
