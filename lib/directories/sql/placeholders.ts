export type Dialect = "postgres" | "mysql";

// Quoted text and :: casts come first, so that a colon in them is left alone.
const TOKEN = /'(?:[^']|'')*'|"[^"]*"|`[^`]*`|::|:([a-z_]+)/gi;

export function placeholdersIn(query: string): string[] {
  return [...query.matchAll(TOKEN)].flatMap(([, name]) => name ?? []);
}

/** Turns `:name` into the driver's own parameters. Values never become part of the query's text. */
export function bindPlaceholders(dialect: Dialect, query: string, named: Record<string, string>) {
  const values: string[] = [];
  const text = query.replace(TOKEN, (token, name: string | undefined) => {
    if (name === undefined) return token;
    const value = named[name];
    if (value === undefined) throw new Error(`The query uses :${name}, which has no value here`);
    values.push(value);
    return dialect === "mysql" ? "?" : `$${values.length}`;
  });
  return { text, values };
}
