import { readFileSync } from "node:fs";
import path from "node:path";
import type { Stage } from "./stage";

// All from Linux's /proc.

const TICK_MS = 10;

/** CPU time so far, with that of children that have ended. */
export function cpuMs(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks) * TICK_MS, 0);
}

export async function postgresCpuMs(stage: Stage): Promise<number> {
  const postmaster = parseInt(readFileSync(path.join(stage.folder, "postgres", "postmaster.pid"), "utf8"));
  const workers = await stage.sql(
    "SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND backend_type NOT LIKE '%worker'",
  );
  return [postmaster, ...workers.map(({ pid }) => pid)].reduce((sum, pid) => sum + cpuMs(pid), 0);
}

/** The most that has ever been resident, in millions of bytes. */
export function peakMemoryMb(pid: number): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}
