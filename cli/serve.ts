import { isApi, serveApi } from "@/app/api/_v1/serve";
import { prepareSite } from "@/lib/operations/startup";
import { provideContext, type Context } from "@/lib/platform/context";
import type { Environment } from "@/lib/platform/settings";
import { openContext, type ContextOptions } from "./context";
import { createGate } from "./gate/gate";
import { refuse } from "./gate/refuse";
import { healthCheck } from "./health";
import { listen } from "./listen";
import { observe } from "./observe";
import { openPages } from "./pages";
import { createTeardown } from "./teardown";

interface ServeOptions extends Pick<ContextOptions, "clock" | "logStream"> {
  sample?: boolean;
}

interface Serving {
  ctx: Context;
  url: string;
  /** What to tell whoever started Resit: the first admin's link and the like. */
  lines: string[];
  close(): Promise<void>;
}

/** Serves until closed. One process can serve one site at a time. */
export async function serve(
  env: Environment,
  { sample = false, ...options }: ServeOptions = {},
): Promise<Serving> {
  const teardown = createTeardown();
  try {
    const { ctx, pool, hasKeys, startWorkers, close } = await openContext(env, { ...options, serving: true });
    teardown.add(close);
    const { settings, log } = ctx;
    provideContext(ctx);
    const pages = await openPages(settings.url);
    teardown.add(pages.close);

    let ready = false;
    const databaseAnswers = healthCheck(pool);
    const gate = createGate({
      settings,
      log,
      isHealthy: async () => ready && hasKeys() && databaseAnswers(),
      async handle(request, response) {
        if (!ready) return refuse(response, "unavailable", "Resit is starting.");
        return isApi(request) ? serveApi(ctx, request, response) : pages.handle(request, response);
      },
    });
    const observed = observe(gate, settings, log);
    // The port comes first: a start that can't have it must not replace the links of one that runs.
    teardown.add((await listen(observed, settings.port, settings.host)).close);

    const lines = await prepareSite(ctx, { sample });
    await startWorkers();
    ready = true;
    return { ctx, url: settings.url, lines, close: teardown.run };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}
