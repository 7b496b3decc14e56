import { describeError } from "@/lib/platform/log";
import { SettingError } from "@/lib/platform/settings";

function explain(error: unknown): string {
  if (error instanceof SettingError) return error.message;
  return `Resit failed: ${JSON.stringify(describeError(error), null, 2)}`;
}

/** Runs a command, then ends the process even if a library has left a timer behind. */
export async function exitWith(command: () => unknown): Promise<never> {
  try {
    await command();
  } catch (error) {
    process.stderr.write(`${explain(error)}\n`);
    process.exitCode = 1;
  }
  for (const stream of [process.stdout, process.stderr])
    await new Promise((flushed) => stream.write("", flushed));
  process.exit();
}
