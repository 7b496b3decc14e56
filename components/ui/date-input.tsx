"use client";

import { FieldFrame, type FieldProps } from "./field-frame";
import { useField, useFormState } from "./form-context";

const PARTS = ["day", "month", "year"] as const;
type Parts = Record<(typeof PARTS)[number], string>;

export type DateProps = FieldProps & { defaultValue?: Parts };

export function DateInput({ name, defaultValue, words, ...frame }: DateProps & { words: Parts }) {
  const field = useField(name, Boolean(frame.hint));
  const { errors, values } = useFormState();
  return (
    <FieldFrame group field={field} {...frame}>
      <div id={field.id} tabIndex={-1} className="flex w-fit max-w-full scroll-mt-32 gap-3 rounded-lg">
        {PARTS.map((part) => (
          <label key={part} className={part === "year" ? "w-22 min-w-0" : "w-16 min-w-0"}>
            <span className="mb-1 block text-sm">{words[part]}</span>
            <input
              id={`${field.id}.${part}`}
              name={`${name}.${part}`}
              inputMode="numeric"
              autoComplete="off"
              aria-invalid={errors?.some(({ field }) => field === name || field === `${name}.${part}`)}
              defaultValue={values?.[`${name}.${part}`] ?? defaultValue?.[part]}
              className="control"
            />
          </label>
        ))}
      </div>
    </FieldFrame>
  );
}
