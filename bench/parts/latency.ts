import { setTimeout as sleep } from "node:timers/promises";
import { percentile } from "../support/load";
import { addPeople, confirmResets, ONE_TASK, reset, resetRate } from "../support/recovery";
import type { Row } from "../support/report";
import type { Stage } from "../support/stage";

export async function latency(stage: Stage): Promise<Row[]> {
  const site = await stage.serve();
  await resetRate([site], 16, ONE_TASK);
  const people = await addPeople(site, 100, ONE_TASK);
  const waits = [];
  for (const person of people) {
    await sleep(30);
    waits.push(await reset([site], person));
  }
  await confirmResets(site, people);

  const measure = "From asking for a code to the relay having it, idle, p95";
  return [{ measure, value: percentile(waits, 95), unit: "ms", target: { most: 250 }, aim: { most: 50 } }];
}
