import { afterAll, describe, expect, test } from "vitest";
import { NEW_PASSWORD } from "../support/people";
import { runSite } from "../support/running";

// The exams that Schechter and Reeder showed their readers in "1 + 1 = You" (SOUPS 2009), and every
// combination of tasks that they asked about. The scale's strengths are given Resit's points.
const KIND = { Q: "question", E: "email", T: "sms", S: "code-sheet", F: "trustee", P: "old-password" };
const EXAMS = [
  { name: "two tasks of 5", points: { Q: 5, E: 5 }, enough: "QE", short: "Q E T" },
  { name: "two tasks of 10", points: { Q: 10, E: 10 }, enough: "Q E QE", short: "" },
  {
    name: "five kinds",
    points: { Q: 3, T: 6, S: 7, F: 4, P: 3 },
    enough: "SQ QFP QTP",
    short: "Q S QT QP QPP",
  },
  {
    name: "the scale",
    points: { Q: 4, T: 6, S: 6, F: 5, P: 4 },
    enough: "QT SQ QFP QTP",
    short: "Q S QP QPP QF",
  },
];

const site = await runSite({ RESIT_PRESET: "paper" });
afterAll(site.close);

describe.each(EXAMS)("the paper's exam with $name", ({ points, enough, short }) => {
  const cases = (list, passes) => list.match(/\w+/g)?.map((letters) => ({ letters, passes })) ?? [];

  test.each([...cases(enough, true), ...cases(short, false)])("$letters passes: $passes", async (asked) => {
    const tasks = Object.entries(points).map(([letter, worth]) => ({ kind: KIND[letter], points: worth }));
    const jane = await site.addAccount(tasks);
    const attempt = await site.recover(jane);
    const offered = [...asked.letters].filter((letter) => letter in points);
    expect(attempt.begun.tasks).toHaveLength(tasks.length);
    await attempt.pass(...offered.map((letter) => KIND[letter]));

    const earned = [...new Set(offered)].reduce((sum, letter) => sum + points[letter], 0);
    const grade = { needed: 10, earned, passed: asked.passes };
    expect((await attempt.read()).body).toMatchObject(grade);
    const ids = offered.map((letter) => jane.task(KIND[letter]).id);
    expect((await site.admin("POST", `/accounts/${jane.address}/simulate`, { tasks: ids })).body).toEqual(
      grade,
    );
    expect((await attempt.reset()).status).toBe(asked.passes ? 204 : 403);
    expect(await site.passwordWorks(jane, NEW_PASSWORD)).toBe(asked.passes);
  });
});
