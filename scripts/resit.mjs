import { ensureBuilt, ensureCommandBuilt } from "./compile.mjs";

await (process.argv[2] === "start" ? ensureBuilt() : ensureCommandBuilt());

// npm runs a script in the project's folder, but a file's name was typed where npm was called.
if (process.env.npm_lifecycle_event === "resit" && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import("../dist/main.js");
