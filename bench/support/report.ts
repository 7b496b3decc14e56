type Bound = { least: number } | { most: number };

export interface Row {
  measure: string;
  value: number;
  unit?: string;
  /** A run that misses this fails. */
  target?: Bound;
  /** What Resit is heading for. */
  aim?: Bound;
}

export function meets({ value }: Row, bound: Bound): boolean {
  return "least" in bound ? value >= bound.least : value <= bound.most;
}

function verdict(row: Row, bound?: Bound): string {
  if (!bound) return "";
  return `${"least" in bound ? `≥ ${bound.least}` : `≤ ${bound.most}`} ${meets(row, bound) ? "met" : "MISSED"}`;
}

export function printTable(rows: Row[]): void {
  const lines = [
    ["Measure", "Result", "Target", "Aim"],
    ...rows.map((row) => [
      row.measure,
      `${row.value >= 100 ? Math.round(row.value) : Number(row.value.toPrecision(3))} ${row.unit ?? ""}`,
      verdict(row, row.target),
      verdict(row, row.aim),
    ]),
  ];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log();
  for (const line of lines) console.log(line.map((cell, column) => cell.padEnd(widths[column])).join("  "));
}
