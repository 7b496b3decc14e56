"use client";

import type { ReactNode } from "react";
import { useScripted } from "./use-scripted";

export function PrintButton({ children }: { children: ReactNode }) {
  if (!useScripted()) return null;
  return (
    <button type="button" onClick={() => window.print()} className="button button-secondary">
      {children}
    </button>
  );
}
