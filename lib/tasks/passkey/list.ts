import type { TaskKind } from "../kind";

export const PASSKEY: TaskKind[] = [];
