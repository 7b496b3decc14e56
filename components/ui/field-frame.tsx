import type { ReactNode } from "react";
import type { Field } from "./form-context";

export interface FieldProps {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  /** For a field whose label the page's heading already gives. Screen readers still hear it. */
  hideLabel?: boolean;
}

type FrameProps = Omit<FieldProps, "name"> & { field: Field; children: ReactNode };

export function FieldError({ field }: { field: Field }) {
  if (!field.error) return null;
  return (
    <p id={`${field.id}-error`} className="text-danger mb-2 font-medium">
      <span className="sr-only">{field.errorPrefix} </span>
      {field.error}
    </p>
  );
}

/** Label, hint, error and control, in that order. A `group` has a legend in place of the label. */
export function FieldFrame({
  field,
  label,
  hint,
  hideLabel,
  group,
  children,
}: FrameProps & { group?: boolean }) {
  const labelLook = hideLabel ? "sr-only" : `block font-semibold ${hint ? "mb-0.5" : "mb-1.5"}`;
  const look = field.error ? "border-danger min-w-0 border-s-3 ps-3.5" : "min-w-0";
  const body = (
    <>
      {hint && (
        <div id={`${field.id}-hint`} className="text-muted mb-2 text-sm">
          {hint}
        </div>
      )}
      <FieldError field={field} />
      {children}
    </>
  );
  return (
    <div className={look}>
      {group ? (
        <fieldset aria-describedby={field.describedBy} className="min-w-0">
          <legend className={labelLook}>{label}</legend>
          {body}
        </fieldset>
      ) : (
        <>
          <label htmlFor={field.id} className={labelLook}>
            {label}
          </label>
          {body}
        </>
      )}
    </div>
  );
}

/** The attributes that tie a control to its frame. */
export function controlOf(field: Field) {
  return {
    id: field.id,
    "aria-describedby": field.describedBy,
    "aria-invalid": field.error ? true : undefined,
  };
}
