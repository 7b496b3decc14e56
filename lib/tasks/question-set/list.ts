import type { TaskKind } from "../kind";

export const QUESTIONSET: TaskKind[] = [];
