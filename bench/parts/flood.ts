import { CLIENTS, inParallel, percentile, range, timeMs } from "../support/load";
import {
  addPeople,
  begin,
  confirmResets,
  ONE_TASK,
  reset,
  resetRate,
  type Person,
} from "../support/recovery";
import type { Row } from "../support/report";
import type { Site, Stage } from "../support/stage";

const OWNERS = 40;
const MOST_ATTEMPTS = 100_000;

async function recoveryP95(site: Site, people: Person[]): Promise<number> {
  const times = [];
  for (const person of people) times.push(await timeMs(() => reset([site], person)));
  return percentile(times, 95);
}

/** Every attempt of the flood comes from a new client, so no limit turns it away and each gets a whole decoy. */
export async function flood(stage: Stage): Promise<Row[]> {
  const site = await stage.serve();
  await resetRate([site], 80, ONE_TASK);
  const people = await addPeople(site, 2 * OWNERS, ONE_TASK);
  const idleMs = await recoveryP95(site, people.slice(0, OWNERS));

  let [attempts, over] = [0, false];
  const began = performance.now();
  const [floodedMs] = await Promise.all([
    recoveryP95(site, people.slice(OWNERS)).finally(() => (over = true)),
    inParallel(range(CLIENTS), async () => {
      while (!over) {
        if (++attempts > MOST_ATTEMPTS) throw new Error("The flood ran out before the owners were done");
        await begin(site, `nobody${attempts}@example.com`);
      }
    }),
  ]);
  const rate = (attempts * 1000) / (performance.now() - began);
  await confirmResets(site, people);

  const bounds = { target: { most: 5 }, aim: { most: 2 } };
  return [
    { measure: "An owner's whole recovery, idle, p95", value: idleMs, unit: "ms" },
    { measure: "The same during a flood, against idle", value: floodedMs / idleMs, unit: "times", ...bounds },
    { measure: "The flood's attempts on unknown addresses", value: rate, unit: "a second" },
  ];
}
