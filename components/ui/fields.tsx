"use client";

import type { ComponentProps } from "react";
import { controlOf, FieldFrame, type FieldProps } from "./field-frame";
import { useField } from "./form-context";
import { Glyph } from "./glyph";

const WIDTHS = { tiny: "max-w-20", short: "max-w-48", medium: "max-w-xs", full: "max-w-xl" };
const ALWAYS_LEFT_TO_RIGHT = ["email", "tel", "url"];

type Native<Tag extends "input" | "textarea" | "select"> = FieldProps &
  Omit<ComponentProps<Tag>, "id" | "width" | "value" | "className">;
type Sized = { width?: keyof typeof WIDTHS };

export function TextField({ label, hint, hideLabel, width = "full", ...input }: Native<"input"> & Sized) {
  const field = useField(input.name, Boolean(hint));
  const literal = ALWAYS_LEFT_TO_RIGHT.includes(input.type ?? "");
  return (
    <FieldFrame {...{ field, label, hint, hideLabel }}>
      <input
        {...(literal && { dir: "ltr", spellCheck: false, autoCapitalize: "none" })}
        {...input}
        {...controlOf(field)}
        defaultValue={field.typed?.[0] ?? input.defaultValue}
        className={`control ${WIDTHS[width]}`}
      />
    </FieldFrame>
  );
}

/** One box for a one-time code. Give `inputMode="text"` for a code with letters. */
export function CodeField(props: Native<"input"> & Sized) {
  return (
    <div className="[&_input]:font-mono [&_input]:text-xl [&_input]:tracking-wider">
      <TextField
        autoComplete="one-time-code"
        inputMode="numeric"
        autoCapitalize="characters"
        autoCorrect="off"
        spellCheck={false}
        dir="ltr"
        width={props.inputMode === "text" ? "medium" : "short"}
        {...props}
      />
    </div>
  );
}

export function TextArea({ label, hint, hideLabel, ...area }: Native<"textarea">) {
  const field = useField(area.name, Boolean(hint));
  return (
    <FieldFrame {...{ field, label, hint, hideLabel }}>
      <textarea
        rows={4}
        {...area}
        {...controlOf(field)}
        defaultValue={field.typed?.[0] ?? area.defaultValue}
        className="control max-w-xl"
      />
    </FieldFrame>
  );
}

type SelectProps = Native<"select"> & Sized & { options: readonly { value: string; label: string }[] };

export function SelectField({ label, hint, hideLabel, width = "full", options, ...select }: SelectProps) {
  const field = useField(select.name, Boolean(hint));
  const chosen = field.typed?.[0] ?? select.defaultValue;
  return (
    <FieldFrame {...{ field, label, hint, hideLabel }}>
      {/* React reads a select's default only when it mounts: hence the key. */}
      <div className={`relative ${WIDTHS[width]}`}>
        <select
          key={String(chosen)}
          {...select}
          {...controlOf(field)}
          defaultValue={chosen}
          className="control appearance-none pe-9"
        >
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <Glyph name="down" className="text-muted pointer-events-none absolute end-3 top-3.5 size-4" />
      </div>
    </FieldFrame>
  );
}

export function FileField({ label, hint, hideLabel, ...input }: Native<"input">) {
  const field = useField(input.name, Boolean(hint));
  return (
    <FieldFrame {...{ field, label, hint, hideLabel }}>
      <input
        {...input}
        {...controlOf(field)}
        type="file"
        className="control file:bg-accent-soft file:text-accent max-w-xl cursor-pointer border-dashed file:me-3 file:rounded-md file:px-3 file:py-1.5 file:font-semibold"
      />
    </FieldFrame>
  );
}
