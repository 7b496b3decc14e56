import { en } from "./en";

export type Messages = typeof en;

export const catalogues = { en };

export type Locale = keyof typeof catalogues;
