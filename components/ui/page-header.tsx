import type { ReactNode } from "react";
import { Glyph } from "./glyph";

interface Props {
  title: ReactNode;
  lead?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
}

export function PageHeader({ title, lead, back, actions }: Props) {
  return (
    <div>
      {back && (
        <a
          href={back.href}
          className="-ms-1 mb-3 inline-flex min-h-6 items-center gap-0.5 text-sm font-medium print:hidden"
        >
          <Glyph name="back" className="size-4 rtl:-scale-x-100" />
          {back.label}
        </a>
      )}
      <div className="flex flex-wrap items-start gap-x-6 gap-y-4">
        <div className="min-w-0 flex-1 basis-80">
          <h1>{title}</h1>
          {lead && <p className="text-muted mt-2 max-w-2xl text-pretty sm:text-lg">{lead}</p>}
        </div>
        {actions && (
          <div className="flex flex-wrap items-center gap-3 empty:hidden print:hidden">{actions}</div>
        )}
      </div>
    </div>
  );
}
