import { spawn } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const SIGNALS = ["SIGTERM", "SIGINT", "SIGHUP"];

/** Runs a program in the project's folder and says whether it succeeded. A signal ends it and this script. */
export async function succeeds(program, args, { env, quiet = false } = {}) {
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => output.push(chunk));

  let stoppedBy;
  const forward = (signal) => child.kill((stoppedBy = signal));
  for (const signal of SIGNALS) process.on(signal, forward);
  child.on("error", (error) => console.error(error.message));
  const status = await new Promise((resolve) => child.on("close", resolve));
  for (const signal of SIGNALS) process.off(signal, forward);

  if (stoppedBy) process.exit(1);
  if (status !== 0) process.stderr.write(Buffer.concat(output));
  return status === 0;
}

/** The same for the command of an installed package. */
export function toolSucceeds(name, args, options) {
  return succeeds(process.execPath, [path.join(root, "node_modules", ".bin", name), ...args], options);
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Shows progress, and ends the script if `work` gives false. */
export async function step(title, work) {
  console.log(`${title}…`);
  const began = performance.now();
  if (!(await work())) fail(`${title} failed.`);
  console.log(`  done in ${Math.ceil((performance.now() - began) / 1000)} s`);
}
