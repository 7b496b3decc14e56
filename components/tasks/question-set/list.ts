import type { KindUi } from "../kind-ui";

export const QUESTIONSET: Record<string, KindUi> = {};
