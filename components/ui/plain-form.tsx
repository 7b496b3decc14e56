"use client";

import { useId, type ComponentProps } from "react";
import { fieldId, FormContext } from "./form-context";
import { Notice } from "./notice";

interface Props extends ComponentProps<"form"> {
  /** What was wrong with the last submission, as the page learnt from its query. */
  error?: { field: string; message: string };
  words: { problem: string; error: string };
}

/** A form that the browser sends by itself, such as a filter or a large upload. Errors look as they do in `Form`. */
export function PlainForm({ error, words, children, ...form }: Props) {
  const id = useId();
  const state = { errors: error && [error] };
  return (
    <form {...form}>
      {error && (
        <div role="alert" tabIndex={-1} autoFocus className="col-span-full rounded-xl outline-offset-0">
          <Notice tone="danger" title={words.problem}>
            <a href={`#${fieldId(id, error.field)}`} className="text-danger font-medium">
              {error.message}
            </a>
          </Notice>
        </div>
      )}
      <FormContext value={{ id, state, pending: false, errorPrefix: words.error }}>{children}</FormContext>
    </form>
  );
}
