import { readCookie } from "@/app/_lib/cookies";

/** Where adding a task leads: on through the guided set-up, or back to the exam. */
export async function afterTask(): Promise<string> {
  return (await readCookie("guided")) ? "/settings/start" : "/settings?done=saved";
}
