import { afterAll, expect, test } from "vitest";
import { NEW_PASSWORD, newClient, newPerson } from "../support/people";
import { clientOf, runSite } from "../support/running";
import { startServer } from "../support/server";

const site = await runSite();
const second = await startServer({ ...site.env, RESIT_URL: site.server.url });
const replicas = [site, clientOf(second.url, site)];
afterAll(async () => {
  await second.stop();
  await site.close();
});

/** Makes `count` requests at once, on each replica in turn. */
const atOnce = (count, request) =>
  Promise.all(Array.from({ length: count }, (_, n) => request(replicas[n % 2], n)));

function tally(values) {
  return Object.fromEntries(
    [...new Set(values)].map((one) => [one, values.filter((other) => other === one).length]),
  );
}
const statuses = (replies) => tally(replies.map(({ status }) => status));

test("a decoy is the same on every replica", async () => {
  const nobody = newPerson();
  const [one, other] = await atOnce(2, (replica) => replica.recover(nobody));
  expect(one.begun.tasks).toEqual(other.begun.tasks);
  expect(one.begun.tasks).not.toHaveLength(0);
});

test("parallel requests get no extra guess, send or attempt", async () => {
  const jane = await site.addAccount(["totp", "code-sheet", "email"]);
  const attempts = await atOnce(12, (replica) => replica.recover(jane));
  expect(statuses(await atOnce(24, (_, n) => attempts[n % 12].answer("totp", `${n}`)))).toEqual({
    200: 3,
    429: 21,
  });
  const guess = (replica, n) => replica.resume(jane, attempts[0].token).answer("code-sheet", `${n}`);
  expect(statuses(await atOnce(24, guess))).toEqual({ 200: 5, 409: 19 });
  expect(statuses(await atOnce(12, (_, n) => attempts[n].ask("email")))).toEqual({ 202: 5, 429: 7 });

  const begin = { client: newClient(), body: { address: jane.address } };
  expect(statuses(await atOnce(26, (replica) => replica.call("POST", "/recoveries", begin)))).toEqual({
    201: 20,
    429: 6,
  });
});

test.each([
  ["code-sheet", 6],
  ["totp", 3],
])("a %s code that is used in several attempts at once counts in one", async (kind, count) => {
  const jane = await site.addAccount([kind]);
  const attempts = await atOnce(count, (replica) => replica.recover(jane));
  const code = await attempts[0].rightAnswer(kind);
  const replies = await atOnce(count, (_, n) => attempts[n].answer(kind, code));
  expect(tally(replies.map(({ body }) => body.correct))).toEqual({ true: 1, false: count - 1 });
});

test("different codes of one sheet all count at once, and none comes back", async () => {
  const jane = await site.addAccount(["code-sheet"]);
  for (const correct of [true, false]) {
    const attempts = await atOnce(4, (replica) => replica.recover(jane));
    const replies = await atOnce(4, (_, n) =>
      attempts[n].answer("code-sheet", jane.task("code-sheet").codes[n]),
    );
    expect(replies.map(({ body }) => body.correct)).toEqual(Array(4).fill(correct));
  }
});

test("a right answer sent many times at once earns its points once, with no error", async () => {
  const jane = await site.addAccount();
  const { token, rightAnswer } = await site.recover(jane);
  const code = await rightAnswer("sms");
  const replies = await atOnce(8, (replica) => replica.resume(jane, token).answer("sms", code));
  expect(tally(replies.map(({ status, body }) => `${status} ${body.correct} ${body.earned}`))).toEqual({
    "200 true 6": 8,
  });
});

test("of many parallel resets from two passed attempts, one wins and is announced once", async () => {
  const jane = await site.addAccount([{ kind: "code-sheet", points: 10 }]);
  const attempts = await atOnce(2, (replica) => replica.recover(jane));
  for (const attempt of attempts) await attempt.pass("code-sheet");
  const reset = (replica, n) => replica.resume(jane, attempts[n >> 2].token).reset(`${NEW_PASSWORD}-${n}`);
  const replies = await atOnce(8, reset);
  expect(statuses(replies)).toEqual({ 204: 1, 401: 7 });
  const works = await atOnce(8, (replica, n) => replica.passwordWorks(jane, `${NEW_PASSWORD}-${n}`));
  expect(works).toEqual(replies.map(({ status }) => status === 204));
  await site.smtp.next(jane.address, /was reset/);
  expect(site.smtp.unread(jane.address)).toEqual([]);
});

test("an account that two replicas create at once is made once, with one whole exam", async () => {
  const path = `/accounts/${newPerson().address}`;
  const exam = (n) => ({ password: NEW_PASSWORD, tasks: Array(n + 1).fill({ kind: "totp" }) });
  const replies = await atOnce(4, (replica, n) => replica.admin("PUT", path, exam(n)));
  expect(statuses(replies)).toEqual({ 201: 1, 200: 3 });
  const idsOf = ({ body }) => body.tasks.map(({ id }) => id);
  expect(replies.map(idsOf)).toContainEqual(idsOf(await site.admin("GET", path)));
});
