import type { z } from "zod";
import type { Actor } from "@/lib/audit/record";
import { currentContext, type Context } from "@/lib/platform/context";
import { parseInput } from "@/lib/platform/input";
import { Problem } from "@/lib/platform/problem";
import type { Visitor } from "@/lib/platform/visitor";
import { openSitting, type Sitting } from "@/lib/recovery/sitting";
import { authoriseKey, type KeyRight } from "@/lib/staff/api-keys";
import { preferredLanguage } from "@/lib/wording/accept-language";
import { LOCALES } from "@/lib/wording/translate";
import { asProblem, problemReply } from "./problem-reply";

/** What a route takes and gives. The OpenAPI document is made from these. */
export interface Spec<Body = unknown, Reply = unknown> {
  summary: string;
  body?: z.ZodType<Body>;
  reply?: z.ZodType<Reply>;
  /** 200 with a reply and 204 without, unless given. */
  status?: number;
  /** For the document alone: the handler deals with these itself. */
  otherStatus?: number;
  query?: z.ZodObject;
  bodyType?: string;
  replyType?: string;
}

export interface Call<Body> {
  ctx: Context;
  request: Request;
  params: Record<string, string | undefined>;
  body: Body;
  visitor: Visitor;
}

type Handler<Body, Reply, Extra> = (call: Call<Body> & Extra) => Promise<Reply | Response>;

export type Access = "public" | "attempt" | KeyRight;

async function readJson(request: Request): Promise<unknown> {
  const bytes = await request.arrayBuffer();
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch {
    throw new Problem("invalid-request", "problems.input.json");
  }
}

function bearer(request: Request): string | undefined {
  return /^Bearer\s+(\S.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

function define<Body, Reply, Extra>(
  spec: Spec<Body, Reply>,
  access: Access,
  authorise: (ctx: Context, token: string | undefined, client: string) => Promise<Extra>,
  handle: Handler<Body, Reply, Extra>,
) {
  async function serve(request: Request, route: { params: Promise<object> }): Promise<Response> {
    const ctx = currentContext();
    const client = request.headers.get("x-resit-client") ?? "";
    try {
      const extra = await authorise(ctx, bearer(request), client);
      const body = (spec.body ? parseInput(spec.body, await readJson(request)) : undefined) as Body;
      const solution =
        typeof body === "object" && body !== null && "solution" in body ? body.solution : undefined;
      const params = { ...(await route.params) };
      const locale = preferredLanguage(request.headers.get("accept-language") ?? "", LOCALES) ?? undefined;
      const visitor = { client, locale, solution };
      const reply = await handle({ ctx, request, params, body, visitor, ...extra });
      if (reply instanceof Response) return reply;
      if (!spec.reply) return new Response(null, { status: spec.status ?? 204 });
      return Response.json(reply, { status: spec.status ?? 200 });
    } catch (error) {
      return problemReply(asProblem(ctx, error, client));
    }
  }
  return Object.assign(serve, { spec: spec as Spec, access });
}

export function publicRoute<Body, Reply = void>(
  spec: Spec<Body, Reply>,
  handle: Handler<Body, Reply, object>,
) {
  return define(spec, "public", async () => ({}), handle);
}

export function attemptRoute<Body, Reply = void>(
  spec: Spec<Body, Reply>,
  handle: Handler<Body, Reply, { sitting: Sitting }>,
) {
  return define(spec, "attempt", async (ctx, token) => ({ sitting: await openSitting(ctx, token) }), handle);
}

export function adminRoute<Body, Reply = void>(
  right: KeyRight,
  spec: Spec<Body, Reply>,
  handle: Handler<Body, Reply, { by: Actor }>,
) {
  return define(
    spec,
    right,
    async (ctx, key, client) => ({ by: await authoriseKey(ctx, key, right, client) }),
    handle,
  );
}
