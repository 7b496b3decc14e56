import { adminRoute } from "@/app/api/_lib/route";
import { requireMailbox } from "@/lib/accounts/find";
import { provision, provisionSchema } from "@/lib/accounts/provision";
import { removeAccount } from "@/lib/accounts/remove";
import { accountSummarySchema, summariseAccount } from "@/lib/accounts/summary";
import { loadExam } from "@/lib/tasks/store";

export const PUT = adminRoute(
  "provision",
  {
    summary: "Create an account (201) or replace its exam",
    body: provisionSchema,
    reply: accountSummarySchema,
    otherStatus: 201,
  },
  async ({ ctx, params, body, by }) => {
    const { account, exam, built, created } = await provision(ctx, params.address, body, by);
    const summary = await summariseAccount(ctx, account, exam);
    const tasks = summary.tasks.map((task, index) => ({ ...built[index]?.reveal, ...task }));
    return Response.json({ ...summary, tasks }, { status: created ? 201 : 200 });
  },
);

export const GET = adminRoute(
  "read",
  { summary: "Read an account's exam, without secrets", reply: accountSummarySchema },
  async ({ ctx, params }) => {
    const { account } = await requireMailbox(ctx, params.address);
    return summariseAccount(ctx, account, await loadExam(ctx, ctx.db, account.layout));
  },
);

export const DELETE = adminRoute(
  "provision",
  { summary: "Delete an account" },
  async ({ ctx, params, by }) => {
    await removeAccount(ctx, (await requireMailbox(ctx, params.address)).account, by);
  },
);
