"use client";

import { useFormState } from "@/components/ui/form-context";

/** A key or link that exists only in the reply that made it, so it is drawn from the form's result. */
export function ShownOnce({ label, hint }: { label: string; hint: string }) {
  const { result } = useFormState();
  if (typeof result !== "string") return null;
  return (
    <figure className="border-edge space-y-2 rounded-xl border border-dashed p-4">
      <figcaption className="font-semibold">{label}</figcaption>
      <code dir="ltr" className="bg-sunken block rounded-lg p-3 text-sm wrap-anywhere select-all">
        {result}
      </code>
      <p className="text-muted text-sm">{hint}</p>
    </figure>
  );
}
