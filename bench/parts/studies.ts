import { succeeds } from "@/scripts/run.mjs";
import { SERVER_VARIABLE } from "@/tests/support/database";
import type { Row } from "../support/report";

/** Scripts that set up what they need, and print tables of their own. */
function study(...files: string[]) {
  return async (): Promise<Row[]> => {
    for (const file of files) {
      const env = { [SERVER_VARIABLE]: "" };
      if (!(await succeeds(process.execPath, ["--import", "tsx", file], { env })))
        throw new Error(`${file} failed`);
    }
    return [];
  };
}

/** Too long for every run: these run only when named. */
export const STUDIES = {
  timing: study("bench/timing.ts"),
  checkup: study("bench/checkup/speed.ts", "bench/checkup/scale.ts"),
};
