import { randomInt } from "node:crypto";
import { newClient, newPerson, tasksFor } from "@/tests/support/people";
import { codeIn, linkIn } from "@/tests/support/received";
import { ADMIN_KEY } from "@/tests/support/surroundings";
import { call } from "./http";
import { inParallel, range, timeMs } from "./load";
import type { Site } from "./stage";

export const ONE_TASK = [{ kind: "email", points: 10 }];
export const TWO_TASKS = [{ kind: "email" }, { kind: "sms" }];

const WORDS =
  "copper meadow lantern harbour walnut thimble glacier pepper saddle orchid mitten compass".split(" ");
const ADMIN = { authorization: `Bearer ${ADMIN_KEY}` };

/** Three words and a number. Judging it takes longer than judging a short or a random password. */
export function newPassword(): string {
  const first = randomInt(WORDS.length);
  const [a, b, c] = [0, 1 + randomInt(5), 6 + randomInt(5)].map(
    (step) => WORDS[(first + step) % WORDS.length],
  );
  return `${a}-${b}-${randomInt(10, 100)}-${c}`;
}

export type Person = ReturnType<typeof newPerson> & { client: string; newPassword: string };

export async function addPeople(site: Site, count: number, tasks: object[]): Promise<Person[]> {
  const people = range(count).map(() => ({
    ...newPerson(),
    client: newClient(),
    newPassword: newPassword(),
  }));
  await inParallel(people, (person) => {
    const body = { name: person.name, password: person.password, tasks: tasksFor(person, tasks) };
    return call(`${site.url}/api/v1/admin/accounts/${person.address}`, 201, {
      method: "PUT",
      headers: ADMIN,
      body,
    });
  });
  return people;
}

export interface Attempt {
  token: string;
  tasks: { id: string; kind: string }[];
}

export async function begin(site: Site, address: string, client = newClient()): Promise<Attempt> {
  const headers = { "x-forwarded-for": client };
  return JSON.parse(await call(`${site.url}/api/v1/recoveries`, 201, { headers, body: { address } }));
}

/**
 * A whole reset, to the carriers having its notices. Each request goes to the next of the replicas.
 * Returns how long the first code took to reach its carrier.
 */
export async function reset(replicas: Site[], person: Person): Promise<number> {
  let turn = randomInt(replicas.length);
  const replica = () => replicas[turn++ % replicas.length];
  const { carriers } = replicas[0];
  const { token, tasks } = await begin(replica(), person.address, person.client);
  const headers = { "x-forwarded-for": person.client, authorization: `Bearer ${token}` };
  const post = (path: string, status: number, body = {}) =>
    call(`${replica().url}/api/v1/recovery/${path}`, status, { headers, body });
  const contactOf = (kind: string) => (kind === "sms" ? person.phone : person.email);

  const waits = [];
  for (const { id, kind } of tasks) {
    const arrival = carriers.next(contactOf(kind));
    const [waitMs] = await Promise.all([timeMs(() => arrival), post(`tasks/${id}/challenge`, 202)]);
    waits.push(waitMs);
    await post(`tasks/${id}/answer`, 200, { answer: codeIn({ text: await arrival }) });
  }

  const told = [person.address, ...tasks.map(({ kind }) => contactOf(kind))];
  const notices = told.map(async (to) => linkIn({ text: await carriers.next(to) }, "/recover/dispute/"));
  await Promise.all([...notices, post("password", 204, { password: person.newPassword })]);
  return waits[0];
}

/** Throws unless each new password now opens its account. */
export function confirmResets(site: Site, people: Person[]): Promise<void> {
  return inParallel(people, async ({ address, newPassword: password }) => {
    const url = `${site.url}/api/v1/admin/accounts/${address}/verify-password`;
    const { valid } = JSON.parse(await call(url, 200, { headers: ADMIN, body: { password } }));
    if (valid !== true) throw new Error(`The password of ${address} was not reset`);
  });
}

/** Resets a second, over `count` new accounts. Making and checking them is not timed. */
export async function resetRate(replicas: Site[], count: number, tasks: object[]): Promise<number> {
  const people = await addPeople(replicas[0], count, tasks);
  const ms = await timeMs(() => inParallel(people, (person) => reset(replicas, person)));
  await confirmResets(replicas[0], people);
  return (count * 1000) / ms;
}
