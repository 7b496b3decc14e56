import { STATUS_CODES, type ServerResponse } from "node:http";
import { PROBLEM_STATUS, type ProblemCode } from "@/lib/platform/problem";

export function refuse(response: ServerResponse, code: ProblemCode, detail: string): void {
  const status = PROBLEM_STATUS[code];
  response.statusCode = status;
  response.setHeader("content-type", "application/problem+json");
  response.end(JSON.stringify({ type: "about:blank", title: STATUS_CODES[status], status, code, detail }));
}
