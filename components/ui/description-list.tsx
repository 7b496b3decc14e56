import type { ReactNode } from "react";

export function DescriptionList({ items }: { items: readonly { term: ReactNode; value: ReactNode }[] }) {
  return (
    <dl className="@container divide-y">
      {items.map(({ term, value }, at) => (
        <div key={at} className="grid gap-x-6 gap-y-0.5 py-3 first:pt-0 last:pb-0 @md:grid-cols-3">
          <dt className="text-muted min-w-0">{term}</dt>
          <dd className="min-w-0 @md:col-span-2">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
