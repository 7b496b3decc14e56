import { Command } from "commander";
import { start } from "./commands/start";
import { exitWith } from "./exit";

const program = new Command("resit")
  .description("Self-hosted account recovery. Settings are environment variables: see docs/settings.md.")
  .addCommand(start);

await exitWith(() => program.parseAsync());
