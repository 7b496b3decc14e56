export interface NavItem {
  href: string;
  label: string;
  current?: boolean;
}

/** Links between views of one thing. `label` names the set for screen readers. */
export function Tabs({ label, items }: { label: string; items: readonly NavItem[] }) {
  return (
    <nav aria-label={label} className="print:hidden">
      <ul className="bg-sunken inline-flex flex-wrap gap-1 rounded-xl p-1">
        {items.map(({ href, label, current }) => (
          <li key={href}>
            <a
              href={href}
              aria-current={current ? "page" : undefined}
              className={`block rounded-lg px-4 py-2 text-sm font-semibold no-underline ${current ? "bg-surface text-ink ring-edge/60 shadow-xs ring-1 forced-colors:underline" : "text-muted hover:text-ink"}`}
            >
              {label}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
