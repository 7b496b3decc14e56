"use client";

import type { ReactNode } from "react";
import { useFormState } from "@/components/ui/form-context";

interface Props {
  /** What stands above and below the codes, on screen and on paper. */
  top: ReactNode;
  bottom: ReactNode;
  nameLabel: string;
  /** The form, shown until there is a sheet. */
  children: ReactNode;
}

/** The codes exist only in the reply that made them, so they are drawn from the form's result. */
export function Sheet({ top, bottom, nameLabel, children }: Props) {
  const sheet = useFormState().result as { name: string; codes: string[] } | undefined;
  if (!sheet) return children;
  return (
    <div data-revealed className="space-y-6">
      {top}
      <div className="border-edge space-y-4 rounded-xl border border-dashed p-4 sm:p-6">
        <h2>
          {nameLabel} <span className="font-mono tracking-wider">{sheet.name}</span>
        </h2>
        <ol
          dir="ltr"
          className="grid gap-x-8 font-mono sm:grid-cols-2 sm:text-lg print:grid-cols-2 print:text-lg"
        >
          {sheet.codes.map((code) => (
            <li key={code} className="flex items-center gap-3 border-b py-2.5 whitespace-nowrap print:py-4">
              <span aria-hidden className="border-edge size-4 shrink-0 rounded-sm border" />
              {code}
            </li>
          ))}
        </ol>
      </div>
      {bottom}
    </div>
  );
}
