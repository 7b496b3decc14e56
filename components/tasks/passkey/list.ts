import type { KindUi } from "../kind-ui";

export const PASSKEY: Record<string, KindUi> = {};
