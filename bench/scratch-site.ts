import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { openContext, type OpenContext } from "@/cli/context";
import { seedPolicy } from "@/lib/policy/store";

/** Runs `work` on a new embedded database, with the settings it ships with, and removes it afterwards. */
export async function onScratchSite<Result>(work: (site: OpenContext) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(path.join(tmpdir(), "resit-bench-"));
  const site = await openContext({ RESIT_DATA_DIR: folder }, { logStream: { write() {} } });
  try {
    await seedPolicy(site.ctx);
    return await work(site);
  } finally {
    await site.close();
    await rm(folder, { recursive: true, force: true });
  }
}
