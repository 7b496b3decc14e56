import * as en from "./en";

export type Messages = typeof en;

/** A language that lacks one of English's keys fails the type check. */
export const catalogues = { en } satisfies Record<string, Messages>;

export type Locale = keyof typeof catalogues;
