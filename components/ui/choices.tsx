"use client";

import type { ComponentProps, ReactNode } from "react";
import { FieldError, FieldFrame, type FieldProps } from "./field-frame";
import { useField } from "./form-context";

interface Option {
  value: string;
  label: ReactNode;
  hint?: ReactNode;
  disabled?: boolean;
}

type GroupProps = FieldProps & {
  options: readonly Option[];
  /** Side by side, for short labels. */ inline?: boolean;
};

function Choice({ label, hint, ...input }: Option & ComponentProps<"input"> & { id: string }) {
  return (
    <div className="choice max-w-xl">
      <input
        aria-describedby={hint ? `${input.id}-note` : undefined}
        {...input}
        className="relative z-1 mt-0.5 size-5 shrink-0 scroll-mt-32"
      />
      <div className="min-w-0">
        {/* The label's overlay makes the whole row a target, while the hint stays out of the name. */}
        <label htmlFor={input.id} className="cursor-pointer font-medium after:absolute after:inset-0">
          {label}
        </label>
        {hint && (
          <div id={`${input.id}-note`} className="text-muted text-sm">
            {hint}
          </div>
        )}
      </div>
    </div>
  );
}

function Group({
  type,
  name,
  options,
  inline,
  initial,
  ...frame
}: GroupProps & { type: string; initial: readonly string[] }) {
  const field = useField(name, Boolean(frame.hint));
  return (
    <FieldFrame group field={field} {...frame}>
      <div className={inline ? "flex flex-wrap gap-2" : "space-y-2"}>
        {options.map((option, at) => (
          <Choice
            key={option.value}
            {...option}
            // The error summary links to the first.
            id={at === 0 ? field.id : `${field.id}-${at}`}
            type={type}
            name={name}
            defaultChecked={(field.typed ?? initial).includes(option.value)}
          />
        ))}
      </div>
    </FieldFrame>
  );
}

export function RadioGroup({ defaultValue, ...group }: GroupProps & { defaultValue?: string }) {
  return <Group {...group} type="radio" initial={defaultValue === undefined ? [] : [defaultValue]} />;
}

export function CheckboxGroup({
  defaultValue = [],
  ...group
}: GroupProps & { defaultValue?: readonly string[] }) {
  return <Group {...group} type="checkbox" initial={defaultValue} />;
}

type CheckboxProps = Omit<Option, "value"> & { name: string; value?: string; defaultChecked?: boolean };

export function Checkbox({ value = "on", defaultChecked, ...choice }: CheckboxProps) {
  const field = useField(choice.name, false);
  return (
    <div>
      <FieldError field={field} />
      <Choice
        {...choice}
        {...(field.error && { "aria-invalid": true, "aria-describedby": field.describedBy })}
        id={field.id}
        type="checkbox"
        value={value}
        defaultChecked={field.typed?.includes(value) ?? defaultChecked}
      />
    </div>
  );
}
