import type { KindUi } from "../kind-ui";

export const QUIZ: Record<string, KindUi> = {};
