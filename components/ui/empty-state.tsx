import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { IconTile } from "./icon-tile";

interface Props {
  title: ReactNode;
  icon?: LucideIcon;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ title, icon, action, children }: Props) {
  return (
    <div className="border-edge/50 flex flex-col items-center gap-3 rounded-2xl border border-dashed px-4 py-10 text-center">
      {icon && <IconTile icon={icon} tone="neutral" />}
      <div className="max-w-md">
        <p className="font-semibold">{title}</p>
        {children && <div className="text-muted mt-1">{children}</div>}
      </div>
      {action}
    </div>
  );
}
