import { requireOwner } from "@/app/_lib/owner";
import { getT } from "@/components/ui";
import { currentContext } from "@/lib/platform/context";
import { exportData } from "@/lib/recovery/history";
import { exportShares } from "@/lib/shares/export";

export async function GET(): Promise<Response> {
  const ctx = currentContext();
  const owner = await requireOwner("/settings/account");
  const data = { ...(await exportData(ctx, owner, await getT())), shares: await exportShares(ctx, owner) };
  return new Response(JSON.stringify(data, null, 2), {
    headers: {
      "content-type": "application/json",
      "content-disposition": 'attachment; filename="resit-data.json"',
    },
  });
}
