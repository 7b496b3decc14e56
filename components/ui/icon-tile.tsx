import type { LucideIcon } from "lucide-react";
import type { Tone } from "./notice";

export function IconTile({ icon: Icon, tone = "info" }: { icon: LucideIcon; tone?: Tone }) {
  return (
    <span
      className={`tone-${tone} inline-grid size-10 shrink-0 place-items-center rounded-xl bg-(--tone-soft) text-(--tone)`}
    >
      <Icon aria-hidden className="size-5" />
    </span>
  );
}
