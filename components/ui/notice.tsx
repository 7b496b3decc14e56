import type { ReactNode } from "react";
import { Glyph } from "./glyph";

export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

interface Props {
  tone?: Exclude<Tone, "neutral">;
  title?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone = "info", title, children }: Props) {
  return (
    <div className={`tone-${tone} flex gap-3 rounded-xl border border-(--tone)/30 bg-(--tone-soft) p-4`}>
      <Glyph name={tone} className="mt-0.5 size-5 text-(--tone)" />
      <div className="min-w-0 flex-1 space-y-1">
        {title && <p className="font-semibold">{title}</p>}
        {children && <div className="space-y-3">{children}</div>}
      </div>
    </div>
  );
}
