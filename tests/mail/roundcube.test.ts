import { chromium } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";
import * as step from "@/e2e/support/steps";
import { findChromium } from "@/scripts/chromium.mjs";
import { NEW, OLD } from "./support/open";
import { startResit } from "./support/resit";
import { startRoundcube } from "./support/roundcube";
import { startMailSystem } from "./support/systems";

const FINN = "finn@example.com";

test('"Forgot password?" leads through an exam to the inbox, whose settings link back', async () => {
  const mail = await startMailSystem("ldap");
  onTestFinished(mail.stop);
  const resit = await startResit(mail.env);
  onTestFinished(resit.stop);
  const roundcube = await startRoundcube(mail.dovecot.port, resit.server.url);
  onTestFinished(roundcube.stop);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-background-networking"],
  });
  onTestFinished(() => browser.close());
  await mail.add("finn", OLD);
  const { sheet, backup } = await resit.enrol(FINN);
  const page = await browser.newPage();

  async function signInToWebmail(password) {
    await page.goto(roundcube.url);
    await page.getByPlaceholder("Username").fill(FINN);
    await page.getByPlaceholder("Password").fill(password);
    await page.getByRole("button", { name: "Login" }).click();
  }

  await signInToWebmail("a forgotten password");
  await page.getByText("Login failed").waitFor();
  await page.getByRole("link", { name: "Forgot password?" }).click();
  await page.waitForURL(`${resit.server.url}/recover`);

  await page.getByLabel("Email address").fill("finn");
  await step.press(page, "Continue");
  await step.enterSheetCode(page, sheet.codes[0]);
  await step.doEmailTask(page, resit, { email: backup });
  await page.getByLabel("New password", { exact: true }).fill(NEW);
  await step.press(page, "Change my password");
  await step.heading(page, "Your password has been changed");

  await resit.sessionsEnded();
  await signInToWebmail(NEW);
  await page.getByRole("link", { name: "Inbox" }).waitFor();
  // Roundcube ignores its own Settings button while it loads the list of messages.
  await page.goto(`${roundcube.url}/?_task=settings`);
  const link = page.getByRole("link", { name: "Account recovery" });
  expect(await link.getAttribute("href")).toBe(`${resit.server.url}/settings`);
  const [settings] = await Promise.all([page.waitForEvent("popup"), link.click()]);
  await settings.getByLabel("Email address").fill(FINN);
  await settings.getByLabel("Password", { exact: true }).fill(NEW);
  await step.press(settings, "Sign in");
  await settings.waitForURL(`${resit.server.url}/settings`);
});
