import { ONE_TASK, resetRate } from "../support/recovery";
import type { Row } from "../support/report";
import type { Stage } from "../support/stage";

/** Every reset crosses between the two replicas at each step. */
export async function replicas(stage: Stage): Promise<Row[]> {
  const env = await stage.newSite();
  const both = await Promise.all([stage.serve(env), stage.serve(env)]);
  await resetRate(both, 200, ONE_TASK);
  const value = await resetRate(both, 120, ONE_TASK);
  return [{ measure: "Resit, one task, two replicas on one database", value, unit: "a second" }];
}
