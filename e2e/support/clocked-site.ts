import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { startSite } from "./fixtures";

/** A site whose days can be made to pass. */
export async function startClockedSite() {
  const folder = mkdtempSync(path.join(tmpdir(), "resit-clock-"));
  const file = path.join(folder, "ahead");
  let aheadMs = 0;
  function passDays(days) {
    aheadMs += days * 86_400_000;
    writeFileSync(`${file}.next`, String(aheadMs));
    renameSync(`${file}.next`, file);
  }
  passDays(0);
  const command = [process.execPath, "--import=tsx", "e2e/support/clocked-server.ts"];
  const site = await startSite({ CLOCK_FILE: file }, { command });
  return { ...site, passDays, stop: () => site.stop().then(() => rmSync(folder, { recursive: true })) };
}
