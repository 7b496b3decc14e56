import { STATUS_CODES } from "node:http";
import type { Context } from "@/lib/platform/context";
import { Problem, PROBLEM_STATUS } from "@/lib/platform/problem";
import { translator } from "@/lib/wording/translate";

/** Logs the refusal. Anything but a Problem becomes `unavailable`, with none of its text. */
export function asProblem(ctx: Context, error: unknown, client?: string): Problem {
  const problem =
    error instanceof Problem ? error : new Problem("unavailable", "problems.unavailable", { cause: error });
  const { code, wording: reason } = problem;
  if (PROBLEM_STATUS[code] >= 500)
    ctx.log.error({ err: problem.cause ?? problem, client }, "A request failed");
  else ctx.log.info({ code, reason, client }, "A request was refused");
  return problem;
}

export function problemReply({ code, wording, particulars }: Problem): Response {
  const { field, values, puzzle, retryAfterSeconds } = particulars;
  const status = PROBLEM_STATUS[code];
  const text = translator()(wording, values);
  const headers = new Headers({ "content-type": "application/problem+json" });
  if (retryAfterSeconds) headers.set("retry-after", String(retryAfterSeconds));
  if (status === 401) headers.set("www-authenticate", "Bearer");
  const detail = field && code !== "password-refused" ? `${field}: ${text}` : text;
  const body = { type: "about:blank", title: STATUS_CODES[status], status, code, detail, field, puzzle };
  return new Response(JSON.stringify(body), { status, headers });
}
