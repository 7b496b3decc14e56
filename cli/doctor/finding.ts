import type { Finding } from "@/lib/directories/directory";
import { explain } from "../exit";

export type { Finding };

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string): Finding => ({ level: "warning", text });
export const error = (text: string): Finding => ({ level: "error", text });

/** One check's failure is a finding, and does not stop the others. */
export async function attempt(check: () => Promise<Finding[]>): Promise<Finding[]> {
  try {
    return await check();
  } catch (cause) {
    return [error(explain(cause))];
  }
}
