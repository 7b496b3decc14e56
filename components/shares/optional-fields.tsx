"use client";

import type { ReactNode } from "react";
import { Details } from "@/components/ui/details";
import { useFormState } from "@/components/ui/form-context";

interface Props {
  summary: string;
  names: string[];
  open?: boolean;
  children: ReactNode;
}

/** Fields that stay folded away, unless a form comes back with something typed in one of `names`. */
export function OptionalFields({ summary, names, open, children }: Props) {
  const { values } = useFormState();
  return (
    <Details summary={summary} open={open || names.some((name) => values?.[name])}>
      {children}
    </Details>
  );
}
