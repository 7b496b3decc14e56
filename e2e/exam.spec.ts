import { expect, expectAccessible, test } from "./support/fixtures";
import { follow, heading, passByEmail, press, problem, score, signIn } from "./support/steps";

const card = (page, name) => page.locator("section").filter({ has: page.getByRole("heading", { name }) });

test("both views tell the truth as points, sections and the pass mark change", async ({ page, site }) => {
  const person = await site.addAccount(["email", "sms", "code-sheet", "trustee", "question"]);
  await signIn(page, person);
  await expectAccessible(page);
  await expect(card(page, "What a stranger would see")).toContainText("b•••@e•••.org");
  await expect(card(page, "What a stranger would see")).not.toContainText("Favorite teacher");

  const tryIt = card(page, "Try it");
  await tryIt.getByLabel("Question").check();
  await tryIt.getByLabel("Email address").check();
  await score(page, "9 of 10: one point short");

  await follow(page, "Scale");
  await expect(page.getByText("Your exam doesn't quite follow this scale")).toBeVisible();
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "light" });
  await press(page, "Grade me on the scale");
  await passByEmail(page, site, person);
  await page.goto("/settings?view=scale");
  await press(page, "Grade me on the scale");
  await page.waitForURL(/done=saved/);
  await expect(page.getByText("Your exam doesn't quite follow this scale")).toBeHidden();

  await follow(page, "Points");
  await follow(page, "Cap a group of tasks");
  await page.getByLabel("Name of the section").fill("My <b>brother</b> could do these");
  await page.getByLabel("Question").check();
  await page.getByLabel("Trusted friend").check();
  await page.getByLabel("Most points").fill("five");
  await press(page, "Save the section");
  await problem(page, /number/);
  await expectAccessible(page);
  await page.getByLabel("Most points").fill(" 5 ");
  await press(page, "Save the section");
  await expect(page.getByText(/My <b>brother<\/b> could do these.*count for 5 at most/)).toBeVisible();

  await follow(page, "Change points or pass mark");
  await expectAccessible(page);
  await page.getByLabel("Points needed to change your password").fill("9");
  await press(page, "Save the pass mark");
  await problem(page, "10");
  await page.getByLabel("Points needed to change your password").fill("30");
  await press(page, "Save the pass mark");
  await expect(page.getByText("it gives 23 of the 30 points you need")).toBeVisible();
  await expectAccessible(page);
  await press(page, "Do that for me");
  await expect(page.getByText("You can't pass this exam")).toBeHidden();

  await follow(page, /^Delete: .*Sheet/);
  await heading(page, "Delete this task?");
  await expectAccessible(page);
  await press(page, "Delete the task");
  await expect(page.getByText("You haven't printed a sheet yet")).toBeVisible();

  await follow(page, "Account");
  const { account, exam } = await (await page.request.get("/settings/account/export")).json();
  expect([account.address, exam.tasks.length]).toEqual([person.address, 4]);
  await follow(page, "Delete my exam");
  await heading(page, "Delete your exam?");
  await expectAccessible(page);
  await press(page, "Delete my exam");
  await expect(page.getByText("you couldn't get back in")).toBeVisible();
  await expectAccessible(page);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the try-it panel adds up on the server", async ({ page, site }) => {
    const person = await site.addAccount(["email", "trustee"]);
    await signIn(page, person);
    await card(page, "Try it").getByLabel("Email address").check();
    await card(page, "Try it").getByLabel("Trusted friend").check();
    await press(page, "Add them up");
    await score(page, "10 of 10: enough to pass");
  });
});
