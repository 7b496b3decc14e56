import { randomInt } from "node:crypto";

export const PASSWORD = "violet-anchor-91-tundra";
export const NEW_PASSWORD = "copper-meadow-57-lantern";

let serial = randomInt(1000);

/** Addresses and a number that no other person in this process has. */
export function newPerson() {
  const n = ++serial;
  return {
    name: "Jane Doe",
    address: `jane${n}@example.com`,
    email: `backup${n}@example.org`,
    friend: `john${n}@example.net`,
    phone: `+1425${200 + Math.floor(n / 10_000)}${String(n % 10_000).padStart(4, "0")}`,
    password: PASSWORD,
  };
}

/** The person's mailbox, as an outside directory would give it. */
export function entryFor({ address }) {
  return { id: "entry-1", handle: "jane", address, name: "Jane", suspended: false, lastActiveAt: null };
}

let clients = 0;

/**
 * An address in the block set aside for testing, to be named in X-Forwarded-For. Nothing is sent to it. They are
 * given out in turn: two drawn at random could meet, and share their limits.
 */
export function newClient() {
  const n = clients++ % 65_536;
  return `198.18.${n % 256}.${n >> 8}`;
}

/** Provisioning input for a person: a kind's name stands for a ready-made task of that kind. */
export function tasksFor(person, tasks) {
  const readyMade = {
    email: { address: person.email },
    sms: { phone: person.phone },
    trustee: { name: "John Doe", address: person.friend },
    question: { question: "Favorite teacher", answer: "Mrs. Smith" },
    "old-password": {
      passwords: [
        { password: "first old password", retiredAt: "2020-01-01T00:00:00Z" },
        { password: "second old password", retiredAt: "2021-01-01T00:00:00Z" },
      ],
    },
  };
  return tasks
    .map((task) => (typeof task === "string" ? { kind: task } : task))
    .map((task) => ({ ...readyMade[task.kind], ...task }));
}
