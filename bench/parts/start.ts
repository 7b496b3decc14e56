import path from "node:path";
import { startServer } from "@/tests/support/server";
import { call } from "../support/http";
import { median, range } from "../support/load";
import type { Row } from "../support/report";
import type { Stage } from "../support/stage";

/** `npm start` on a built checkout, with an embedded database of its own, to the first page served. */
export async function start(stage: Stage): Promise<Row[]> {
  const env = { RESIT_DATA_DIR: path.join(stage.folder, "start"), npm_config_update_notifier: "false" };
  const seconds = [];
  for (const run of range(4)) {
    const began = performance.now();
    const server = await startServer(env, { command: ["npm", "start"] });
    stage.afterwards(server.stop);
    await call(`${server.url}/recover`, 200, { method: "GET" });
    // The first start makes the database.
    if (run > 0) seconds.push((performance.now() - began) / 1000);
    await server.stop();
  }
  return [
    {
      measure: "A second npm start, to its first page",
      value: median(seconds),
      unit: "s",
      target: { most: 5 },
    },
  ];
}
