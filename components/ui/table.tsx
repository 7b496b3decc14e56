import type { ReactNode } from "react";

/** `end` aligns figures or buttons to the far side. `hideLabel` leaves the heading to screen readers. */
type Column = string | { label: string; end?: boolean; hideLabel?: boolean };

interface Props {
  /** The table's name for screen readers. */
  caption: string;
  columns: readonly Column[];
  rows: readonly (readonly ReactNode[])[];
}

/** Where it is too wide it scrolls sideways, by keyboard too. */
export function Table({ caption, columns, rows }: Props) {
  const heads = columns.map((column) => (typeof column === "string" ? { label: column } : column));
  const cell = (at: number) => `px-4 py-3 ${heads[at]?.end ? "text-end tabular-nums" : "text-start"}`;
  return (
    <div
      role="group"
      aria-label={caption}
      tabIndex={0}
      className="bg-surface relative overflow-x-auto rounded-xl border"
    >
      <table className="w-full text-sm">
        <caption className="sr-only">{caption}</caption>
        <thead className="bg-sunken/60 text-muted">
          <tr>
            {heads.map(({ label, hideLabel }, at) => (
              <th key={at} scope="col" className={`${cell(at)} font-semibold`}>
                <span className={hideLabel ? "sr-only" : undefined}>{label}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} className="border-t">
              {row.map((content, at) => (
                <td key={at} className={cell(at)}>
                  {content}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
