import type { TaskKind } from "../kind";

export const QUIZ: TaskKind[] = [];
