import type { ReactNode } from "react";
import { Glyph } from "./glyph";

export function Details({
  summary,
  open,
  children,
}: {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}) {
  return (
    <details open={open}>
      <summary className="text-accent flex w-fit cursor-pointer list-none gap-1.5 rounded-sm py-1 font-medium hover:underline [&::-webkit-details-marker]:hidden">
        <Glyph name="down" className="mt-1 size-4 [[open]>summary>&]:rotate-180" />
        {summary}
      </summary>
      <div className="ms-1.75 mt-2 space-y-3 border-s-2 ps-3.5">{children}</div>
    </details>
  );
}
