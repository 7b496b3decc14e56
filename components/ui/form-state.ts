export interface FormState {
  /** `field` is an input's name. Without it, the error is about the whole form. */
  errors?: { field?: string; message: string }[];
  /** What was typed, so that a browser without JavaScript gets it back. */
  values?: Record<string, string | string[]>;
  notice?: string;
  /** For an island in the form to show, through `useFormState`. */
  result?: unknown;
  /** An ALTCHA challenge. The form solves it and submits once more, with `solution`. */
  puzzle?: object;
}

export type FormAction = (state: FormState, data: FormData) => Promise<FormState>;
