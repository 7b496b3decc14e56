"use client";

import { useEffect, useRef, useState } from "react";
import { controlOf, FieldFrame, type FieldProps } from "./field-frame";
import { useField } from "./form-context";
import { useScripted } from "./use-scripted";

export type PasswordProps = FieldProps & { autoComplete?: "current-password" | "new-password" | "off" };
type Words = Record<"show" | "hide" | "showLabel" | "hideLabel", string>;

/** Never filled from `values`: a password has no place in a page's source. */
export function PasswordInput({
  name,
  autoComplete = "current-password",
  words,
  ...frame
}: PasswordProps & { words: Words }) {
  const field = useField(name, Boolean(frame.hint));
  const scripted = useScripted();
  const input = useRef<HTMLInputElement>(null);
  const [shown, setShown] = useState(false);

  // Browsers remember what is submitted in a text box, and offer it to the next person.
  useEffect(() => {
    const form = input.current?.form;
    const hide = () => setShown(false);
    form?.addEventListener("submit", hide);
    return () => form?.removeEventListener("submit", hide);
  }, []);

  return (
    <FieldFrame field={field} {...frame}>
      <div className="flex max-w-xl gap-2">
        <input
          ref={input}
          {...controlOf(field)}
          name={name}
          type={shown ? "text" : "password"}
          autoComplete={autoComplete}
          autoCapitalize="none"
          autoCorrect="off"
          spellCheck={false}
          className="control"
        />
        {scripted && (
          <button
            type="button"
            aria-controls={field.id}
            onClick={() => setShown(!shown)}
            className="button button-secondary min-w-20 shrink-0 px-3"
          >
            <span aria-hidden>{shown ? words.hide : words.show}</span>
            <span className="sr-only">{shown ? words.hideLabel : words.showLabel}</span>
          </button>
        )}
      </div>
    </FieldFrame>
  );
}
