// Order matters: most browsers also claim to be the ones after them.
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

/** Enough for someone to recognise their own, such as "Firefox, Windows". */
export function browserName(userAgent: string): string {
  return [BROWSERS, SYSTEMS]
    .flatMap((names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [])
    .join(", ");
}
