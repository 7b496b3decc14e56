"use client";

import type { ReactNode } from "react";
import { useField } from "@/components/ui/form-context";

/** A hand is marked once. After that, `over` stands in its place, so that nobody answers it again in vain. */
export function Hand({ over, children }: { over: string; children: ReactNode }) {
  const { id, error } = useField("answer", false);
  return children && !error ? children : <p id={id}>{over}</p>;
}
