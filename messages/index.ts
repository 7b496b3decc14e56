import * as de from "./de";
import * as en from "./en";
import * as es from "./es";
import * as fr from "./fr";

export type Messages = typeof en;

/** All but English are model-written. A language that lacks one of English's keys fails the type check. */
export const catalogues = { en, de, es, fr } satisfies Record<string, Messages>;

export type Locale = keyof typeof catalogues;
