import { afterAll, beforeAll, expect, test } from "vitest";
import { findings, NEW, OLD, open } from "./support/open";
import { startMailSystem } from "./support/systems";

let mail;
beforeAll(async () => void (mail = await startMailSystem("ldap")));
afterAll(() => mail?.stop());

test("Dovecot's cache keeps the old password until it is flushed, and only that mailbox is kicked", async () => {
  for (const user of ["finn", "finnegan"]) await mail.add(user, OLD);
  const own = await mail.dovecot.signIn("finn@example.com", OLD);
  const other = await mail.dovecot.signIn("finnegan@example.com", OLD);
  const entry = await open(mail.env).find("finn");

  await open({ ...mail.env, DOVEADM_URL: "" }).setPassword(entry, NEW);
  expect(await mail.dovecot.accepts("finn@example.com", OLD)).toBe(true);

  await open(mail.env).endSessions(entry);
  expect(await mail.dovecot.accepts("finn@example.com", OLD)).toBe(false);
  await expect.poll(() => own.usable).toBe(false);
  expect(await other.list()).not.toEqual([]);
  await other.logout();
});

test("a new password works as soon as it is set, even after a failed sign-in", async () => {
  await mail.add("gus", OLD);
  const directory = open(mail.env);
  expect([
    await mail.dovecot.accepts("gus@example.com", OLD),
    await mail.dovecot.accepts("gus@example.com", NEW),
  ]).toEqual([true, false]);
  await directory.setPassword(await directory.find("gus"), NEW);
  expect([
    await mail.dovecot.accepts("gus@example.com", OLD),
    await mail.dovecot.accepts("gus@example.com", NEW),
  ]).toEqual([false, true]);
});

test("a mailbox with no sessions is no failure, and a name that is a pattern is never sent", async () => {
  const entry = (address) => ({ address, handle: address });
  await expect(open(mail.env).endSessions(entry("idle@example.com"))).resolves.toBeUndefined();
  await expect(open(mail.env).endSessions(entry("*@example.com"))).rejects.toMatchObject({
    code: "directory-unavailable",
  });
});

test("the set-up check notices a wrong key, and a missing API", async () => {
  expect(await findings(mail.env)).toBe("");
  expect(await findings({ ...mail.env, DOVEADM_API_KEY: "wrong" })).toMatch(/401.*DOVEADM_API_KEY/);
  expect(await findings({ ...mail.env, DOVEADM_URL: "" }, "warning")).toMatch(/DOVEADM_URL is not set/);
});
