import { z } from "zod";
import { adminRoute } from "@/app/api/_lib/route";
import { withUpload } from "@/app/api/_lib/upload";
import { importCsv } from "@/lib/import/import";
import { reportSchema } from "@/lib/import/report";
import { line, parseInput } from "@/lib/platform/input";

// Strict, because a misspelt dryRun would otherwise write.
const querySchema = z.strictObject({ dryRun: z.stringbool().default(false), encoding: line(40).optional() });

/** Many clients claim UTF-8 whatever the file holds, so only another charset says anything. */
function charsetOf(request: Request): string | undefined {
  return /charset="?(?!utf-?8)([\w-]+)/i.exec(request.headers.get("content-type") ?? "")?.[1];
}

export const POST = adminRoute(
  "import",
  {
    summary: "Add accounts and tasks from a CSV body of up to 50 MB",
    query: querySchema,
    bodyType: "text/csv",
    reply: reportSchema,
  },
  ({ ctx, request, by }) => {
    const query = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
    const options = { encoding: charsetOf(request), ...query };
    return withUpload(request, (bytes) => importCsv(ctx, bytes, options, by));
  },
);
