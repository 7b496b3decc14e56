import { afterAll, expect, test } from "vitest";
import { NEW_PASSWORD } from "../../support/people";
import { openSite } from "../../support/site";

const site = await openSite();
afterAll(site.close);

test("every kind earns its points, and the new password replaces the old", async () => {
  const kinds = ["email", "sms", "code-sheet", "totp", "trustee", "question", "old-password"];
  const jane = await site.addAccount(kinds);
  const attempt = await site.recover(jane);
  await attempt.pass(...kinds);
  expect(await attempt.view()).toMatchObject({ needed: 10, earned: 35, passed: true });

  await attempt.reset();
  expect(await site.passwordWorks(jane, NEW_PASSWORD)).toBe(true);
  expect(await site.passwordWorks(jane, jane.password)).toBe(false);
});

test("a reset is announced to the mailbox and to every address and number, and ends sessions", async () => {
  const jane = await site.addAccount(["email", "sms", "code-sheet"]);
  const session = await site.signInWithPass(jane);
  const attempt = await site.recover(jane);
  await attempt.pass("code-sheet", "sms");
  await attempt.reset();

  for (const notice of [
    site.smtp.next(jane.address),
    site.smtp.next(jane.email),
    site.twilio.next(jane.phone),
  ]) {
    expect((await notice).text).toContain("/recover/dispute/");
  }
  expect(await session()).toBeNull();
});
