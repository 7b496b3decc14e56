import { afterAll, expect, test } from "vitest";
import { noteActivity } from "@/lib/accounts/activity";
import { PRESETS } from "@/lib/policy/presets";
import { KINDS } from "@/lib/tasks/registry";
import { refusal, underPolicy } from "../../support/outcomes";
import { openSite } from "../../support/site";

const site = await openSite();
const { ctx, clock } = site;
afterAll(site.close);

const daysAgo = (days) => new Date(clock.now().getTime() - days * 86_400_000).toISOString();
const neededBy = async (person) => (await (await site.recover(person)).view()).needed;

test("strict has no knowledge tasks and no task that is enough alone", async () => {
  const earlier = await site.addAccount([{ kind: "totp", points: 10 }, "question", "old-password"]);
  await underPolicy(site, PRESETS.strict, async () => {
    for (const { name, knowledge } of KINDS) {
      expect(PRESETS.strict.kinds[name].enabled).toBe(!knowledge);
      expect(PRESETS.strict.kinds[name].maxPoints).toBeLessThan(10);
    }
    for (const task of ["question", "old-password", { kind: "email", points: 10 }])
      expect((await refusal(site.addAccount([task]))).code).toBe("exam-refused");
    const attempt = await site.recover(earlier);
    await attempt.pass("totp");
    expect(await attempt.view()).toMatchObject({ earned: 9, passed: false, tasks: [{ kind: "totp" }] });
  });
});

test("strict ends every sent code after 10 minutes, and wants passwords of 15 characters", async () => {
  await underPolicy(site, PRESETS.strict, async () => {
    const attempt = await site.recover(await site.addAccount(["email", "trustee"]));
    const codes = {
      email: await attempt.rightAnswer("email"),
      trustee: await attempt.rightAnswer("trustee"),
    };
    clock.advance({ minutes: 10 });
    for (const [kind, code] of Object.entries(codes)) expect(await attempt.answer(kind, code)).toBe(false);
    await attempt.pass("email", "trustee");
    expect((await refusal(attempt.reset("kelp7-Vor9-zuq"))).code).toBe("password-refused");
    await attempt.reset("kelp7-Vor9-zuqx");
  });
});

test("paper lets a question pass alone", async () => {
  await underPolicy(site, PRESETS.paper, async () => {
    const attempt = await site.recover(await site.addAccount([{ kind: "question", points: 10 }]));
    await attempt.pass("question");
    expect(await attempt.view()).toMatchObject({ earned: 10, passed: true });
  });
});

test("the inactive threshold follows the mailbox's reported use, and nothing else", async () => {
  const dormant = await site.addAccount(undefined, { lastActiveAt: daysAgo(15) });
  expect(await neededBy(dormant)).toBe(10);

  await underPolicy(site, PRESETS.paper, async () => {
    await site.signIn(dormant);
    expect(await neededBy(dormant)).toBe(5);
    expect(await neededBy(await site.addAccount(undefined, { lastActiveAt: daysAgo(13) }))).toBe(10);
    expect(await neededBy(await site.addAccount())).toBe(10);
    expect(
      await neededBy(await site.addAccount(undefined, { lastActiveAt: daysAgo(99), threshold: 12 })),
    ).toBe(12);

    const attempt = await site.recover(dormant);
    await attempt.pass("sms");
    expect((await attempt.view()).passed).toBe(true);
    await noteActivity(ctx, ctx.db, dormant.id, clock.now(), "advance");
    await noteActivity(ctx, ctx.db, dormant.id, new Date(daysAgo(30)), "advance");
    expect((await refusal(attempt.reset())).code).toBe("not-enough-points");

    clock.advance({ days: 20 });
    expect(await neededBy(dormant), "the feed has gone quiet").toBe(10);
    await site.addAccount(undefined, { lastActiveAt: daysAgo(0) });
    const again = await site.recover(dormant);
    await again.pass("sms");
    await again.reset();
    expect(await neededBy(dormant), "it has just been recovered").toBe(10);
  });
});

test("a cheaper action opens no knowledge task", async () => {
  await underPolicy(site, { thresholds: { inactive: 5 } }, async () => {
    const jane = await site.addAccount(["question", "old-password"], { lastActiveAt: daysAgo(30) });
    const attempt = await site.recover(jane);
    expect((await attempt.view()).needed).toBe(5);
    expect((await refusal(attempt.answer("question", "Mrs. Smith"))).code).toBe("task-locked");
  });
});
