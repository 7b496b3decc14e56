import { z } from "zod";
import { openApiDocument } from "@/app/api/_lib/openapi";
import { publicRoute } from "@/app/api/_lib/route";
import { ROUTES } from "@/app/api/_lib/routes";

let document: Record<string, unknown> | undefined;

export const GET = publicRoute(
  { summary: "Read this document", reply: z.looseObject({}) },
  async ({ ctx }): Promise<Record<string, unknown>> =>
    (document ??= openApiDocument({ ...ROUTES, "/openapi.json": { GET } }, ctx.settings.url)),
);
