import { adminRoute } from "@/app/api/_lib/route";
import { processMetrics } from "@/lib/operations/metrics/process";
import { siteMetrics } from "@/lib/operations/metrics/site";

export const GET = adminRoute(
  "metrics",
  { summary: "Read metrics, for Prometheus", replyType: "text/plain" },
  async ({ ctx }) => {
    const { registry } = processMetrics();
    const parts = await Promise.all([siteMetrics(ctx), registry.metrics()]);
    return new Response(parts.join("\n"), { headers: { "content-type": registry.contentType } });
  },
);
