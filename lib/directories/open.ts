import type { Context } from "@/lib/platform/context";
import { SettingError, type Environment, type Settings } from "@/lib/platform/settings";
import { builtInDirectory } from "./built-in";
import type { Directory } from "./directory";

export type DirectoryNeeds = Pick<Context, "db" | "keys" | "clock" | "log">;

/** Reads the chosen directory's own settings. Nothing connects until the first call. */
export function openDirectory(
  settings: Pick<Settings, "directory">,
  env: Environment,
  needs: DirectoryNeeds,
): Directory {
  if (settings.directory === "built-in") return builtInDirectory(needs.db, needs.keys);
  throw new SettingError("RESIT_DIRECTORY", `can't be ${env.RESIT_DIRECTORY} in this version. Use built-in.`);
}
