import type { ClientBase } from "pg";

export type Sql = Pick<ClientBase, "query">;

export interface Table {
  name: string;
  /** Without generated columns, which can't be written. `type` is as SQL spells it. */
  columns: { name: string; type: string }[];
}

/** Resit's tables as the database has them, so that no list in the code can fall behind the schema. */
export async function readTables(sql: Sql): Promise<Table[]> {
  const { rows } = await sql.query<Table>(`
    SELECT c.relname AS name,
      json_agg(json_build_object('name', a.attname, 'type', format_type(a.atttypid, a.atttypmod))
        ORDER BY a.attnum) AS columns
    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
    WHERE c.relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
      AND c.relkind = 'r' AND c.relname <> '_prisma_migrations'
      AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
      AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
    GROUP BY c.relname ORDER BY c.relname`);
  return rows;
}

/** `name` is as SQL spells it, with any quotes. */
export async function exists(sql: Sql, name: string): Promise<boolean> {
  const { rows } = await sql.query<{ found: boolean }>("SELECT to_regclass($1) IS NOT NULL AS found", [name]);
  return rows[0]?.found === true;
}

export const holdsSite = (sql: Sql) => exists(sql, '"SiteValue"');
