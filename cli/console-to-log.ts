import type { Logger } from "pino";

/** The opening words, up to anything that might be a path, a quotation or a number. */
function gist(text: string): string {
  const words = text.replace(/^\P{L}+/u, "").split(" ");
  const end = words.findIndex((word) => !/^[A-Z]?[a-z]{0,20}[:,.]?$/.test(word));
  return words.slice(0, end < 0 ? 12 : Math.min(end, 12)).join(" ");
}

/** Next and next-auth print whole errors and URLs, which may hold secrets. The log keeps what is safe. */
export function routeConsoleToLog(log: Logger): void {
  for (const level of ["warn", "error"] as const) {
    console[level] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      const text = parts.filter((part) => typeof part === "string").join(" ");
      log[level](err ? { err } : {}, gist(text) || "A library reported a problem");
    };
  }
}
