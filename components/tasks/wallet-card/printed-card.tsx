"use client";

import type { ReactNode } from "react";
import { useFormState } from "@/components/ui/form-context";
import type { PrintedQuestion } from "@/lib/tasks/wallet-card/card";

interface Props {
  title: string;
  /** Printed on the card, under its title. */
  use: ReactNode;
  /** On screen only, above and below the card. */
  top: ReactNode;
  bottom: ReactNode;
  /** The form, shown until there is a card. */
  children: ReactNode;
}

/** The questions exist only in the reply that numbered them, so they are drawn from the form's result. */
export function PrintedCard({ title, use, top, bottom, children }: Props) {
  const made = useFormState().result as { name: string; card: PrintedQuestion[] } | undefined;
  if (!made) return children;
  return (
    <div data-revealed className="space-y-6">
      <div className="print:hidden">{top}</div>
      {/* Two bank cards wide, to be cut out and folded. Set close, so that the longest questions fit a page. */}
      <div className="border-edge space-y-3 rounded-xl border border-dashed p-4 text-sm print:w-[168mm] print:space-y-[2mm] print:p-[4mm] print:text-[7.5pt]/[1.15]">
        <h2 className="flex flex-wrap justify-between gap-x-4 text-base print:text-[10pt]">
          {title} <span className="font-mono tracking-wider">{made.name}</span>
        </h2>
        {use}
        <ul className="gap-x-6 sm:columns-2 print:columns-2 print:gap-x-[6mm]">
          {made.card.map(({ number, text, choices }) => (
            <li key={number} className="flex break-inside-avoid gap-2 border-t py-2 print:py-[0.7mm]">
              <b className="font-mono text-[1.25em]/tight">{number}</b>
              <div className="min-w-0 flex-1">
                <p className="font-semibold">{text}</p>
                <ul className="grid grid-cols-2 gap-x-2">
                  {choices.map((choice) => (
                    <li key={choice.number} className="flex items-baseline gap-1">
                      <b className="font-mono">{choice.number}</b>{" "}
                      <span className="min-w-0">{choice.text}</span>
                    </li>
                  ))}
                </ul>
              </div>
            </li>
          ))}
        </ul>
      </div>
      <div className="space-y-4 print:hidden">{bottom}</div>
    </div>
  );
}
