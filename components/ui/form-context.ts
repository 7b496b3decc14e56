"use client";

import { createContext, use, useId } from "react";
import type { FormState } from "./form-state";

export const FormContext = createContext<{
  id: string;
  state: FormState;
  pending: boolean;
  errorPrefix: string;
} | null>(null);

/** The last reply to the enclosing form, and whether another is on its way. */
export function useFormState(): FormState & { pending: boolean } {
  const form = use(FormContext);
  return { ...form?.state, pending: form?.pending ?? false };
}

export function fieldId(formId: string, name: string): string {
  return `${formId}-${name}`;
}

/** What the enclosing form knows of one field. Fields also work in a plain `<form method="get">`. */
export function useField(name: string, hasHint: boolean) {
  const form = use(FormContext);
  const ownId = useId();
  const id = fieldId(form?.id ?? ownId, name);
  const { errors = [], values } = form?.state ?? {};
  const error = errors
    .filter(({ field }) => field === name || field?.startsWith(`${name}.`))
    .map(({ message }) => message)
    .join(" ");
  return {
    id,
    error,
    errorPrefix: form?.errorPrefix,
    describedBy: [hasHint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ") || undefined,
    /** Undefined until a submission has come back. An unticked box then gives an empty list. */
    typed: values && [values[name] ?? []].flat(),
  };
}

export type Field = ReturnType<typeof useField>;
