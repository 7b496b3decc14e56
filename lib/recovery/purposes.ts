export const PURPOSES = ["reset", "settings", "practice", "claim", "defence", "phone"] as const;

/** What an attempt is for. `claim` and `defence` are the two sides of a contest. */
export type Purpose = (typeof PURPOSES)[number];

/** These belong to a session, and end with it. */
export const SIGNED_IN: readonly Purpose[] = ["settings", "practice", "defence"];
