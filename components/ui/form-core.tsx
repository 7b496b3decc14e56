"use client";

import { startTransition, useActionState, useEffect, useId, useRef, useState } from "react";
import type { ReactNode, SubmitEvent } from "react";
import { fieldId, FormContext } from "./form-context";
import type { FormAction, FormState } from "./form-state";
import { Notice } from "./notice";

interface Props {
  action: FormAction;
  words: Record<"problem" | "error" | "checking" | "unchecked" | "offline", string>;
  className?: string;
  children: ReactNode;
}

export function FormCore({ action, words, className = "space-y-5", children }: Props) {
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const outcome = useRef<HTMLDivElement>(null);
  const sending = useRef(false);
  const [checking, setChecking] = useState(false);

  async function sendAndSolve(previous: FormState, data: FormData): Promise<FormState> {
    try {
      const reply = await action(previous, data);
      if (!reply.puzzle) return reply;
      setChecking(true);
      const solution = await (await import("./solve-puzzle")).solvePuzzle(reply.puzzle);
      if (!solution) return reply;
      data.set("solution", solution);
      return await action(previous, data);
    } catch (error) {
      // A failed fetch is a TypeError. The rest, redirects included, is for Next to handle.
      if (!(error instanceof TypeError)) throw error;
      return { ...previous, notice: undefined, errors: [{ message: words.offline }] };
    } finally {
      sending.current = false;
      setChecking(false);
    }
  }

  // The first serves a browser that posts the form itself; the second takes over once scripts run.
  const [posted, post] = useActionState(action, {});
  const [state, send, pending] = useActionState(sendAndSolve, posted);
  const errors = state.errors?.length ? state.errors : state.puzzle && [{ message: words.unchecked }];

  // Left to itself, React would empty the form after every reply, refusals included.
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (sending.current) return;
    sending.current = true;
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    startTransition(() => send(data));
  }

  useEffect(() => {
    if (state === posted) return;
    if (!state.errors?.length && !state.puzzle) form.current?.reset();
    outcome.current?.focus();
  }, [state, posted]);

  return (
    <form
      ref={form}
      action={post}
      onSubmit={submit}
      noValidate
      data-pending={pending || undefined}
      className={className}
    >
      {(errors || state.notice) && (
        <div
          ref={outcome}
          role={errors ? "alert" : "status"}
          tabIndex={-1}
          autoFocus
          className="col-span-full w-full scroll-mt-24 rounded-xl outline-offset-0"
        >
          {errors ? (
            <Notice tone="danger" title={words.problem}>
              <ul className="space-y-1">
                {errors.map(({ field, message }, at) => (
                  <li key={at}>
                    {field ? (
                      <a href={`#${fieldId(id, field)}`} className="text-danger font-medium">
                        {message}
                      </a>
                    ) : (
                      message
                    )}
                  </li>
                ))}
              </ul>
            </Notice>
          ) : (
            <Notice tone="success">{state.notice}</Notice>
          )}
        </div>
      )}
      {checking && (
        <p role="alert" className="text-muted col-span-full w-full">
          {words.checking}
        </p>
      )}
      <FormContext value={{ id, state, pending, errorPrefix: words.error }}>{children}</FormContext>
    </form>
  );
}
