"use client";

import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/choices";
import { Details } from "@/components/ui/details";
import { useField, useFormState } from "@/components/ui/form-context";
import { Notice } from "@/components/ui/notice";
import type { Trial } from "./read";

/** Where the error summary's link lands, for a name that no single input has. */
export function Target({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div id={useField(name, false).id} tabIndex={-1} className="scroll-mt-72 space-y-5 rounded-xl">
      {children}
    </div>
  );
}

/** Appears with the warning that is reported at `warning`, and stays while it is ticked. */
export function KeepWeak({ name, warning, label }: { name: string; warning: string; label: string }) {
  const { error } = useField(warning, false);
  const { values } = useFormState();
  if (!error && !values?.[name]) return null;
  return (
    <Target name={warning}>
      <Checkbox name={name} label={label} />
    </Target>
  );
}

/** Opens by itself when a reply concerns one of the fields inside, or one of `filled` has been filled in. */
export function Fold(props: { summary: string; names: string[]; filled?: string[]; children: ReactNode }) {
  const { errors = [], values } = useFormState();
  const atFault = errors.some(({ field }) => props.names.some((name) => field?.startsWith(name)));
  return (
    <Details summary={props.summary} open={atFault || props.filled?.some((name) => values?.[name])}>
      <div className="space-y-5 py-1">{props.children}</div>
    </Details>
  );
}

export function TrialResult({ prefix }: { prefix: string }) {
  const trial = useFormState().result as Trial | undefined;
  return (
    <div role="status" className="max-w-xl">
      {trial?.prefix === prefix && (
        // Without scripts the page is loaded afresh, and the focus brings the reader back here.
        <div tabIndex={-1} autoFocus className="mt-3 rounded-xl wrap-anywhere">
          <Notice tone={trial.accepted ? "success" : "warning"}>{trial.message}</Notice>
        </div>
      )}
    </div>
  );
}
