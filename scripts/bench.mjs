import { ensureBuilt } from "./compile.mjs";
import { ensureInstalled } from "./install.mjs";
import { succeeds } from "./run.mjs";

await ensureInstalled();
await ensureBuilt();
const flags = ["--expose-gc", "--import", "tsx"];
process.exit(
  (await succeeds(process.execPath, [...flags, "bench/main.ts", ...process.argv.slice(2)])) ? 0 : 1,
);
