"use client";

import { Checkbox } from "@/components/ui/choices";
import { useField } from "@/components/ui/form-context";

/** Appears with the warning about a weak answer, and stays while it is ticked. */
export function KeepWeak({ label, hint }: { label: string; hint: string }) {
  const { error, typed } = useField("keepWeak", false);
  return error || typed?.length ? <Checkbox name="keepWeak" label={label} hint={hint} /> : null;
}
