// Serves the built pages with a clock that runs ahead by as many milliseconds as CLOCK_FILE says.
import { readFileSync } from "node:fs";
import { serve } from "../../cli/serve";

const clock = { now: () => new Date(Date.now() + Number(readFileSync(process.env.CLOCK_FILE, "utf8"))) };
const { url, close } = await serve(process.env, { clock });
process.on("SIGTERM", () => close().then(() => process.exit(0)));
console.log(`Resit is ready at ${url}`);
