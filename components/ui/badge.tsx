import type { ReactNode } from "react";
import type { Tone } from "./notice";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <span
      className={`tone-${tone} inline-flex shrink-0 items-center gap-1 rounded-full bg-(--tone-soft) px-2.5 py-0.5 text-sm font-medium text-(--tone)`}
    >
      {children}
    </span>
  );
}
