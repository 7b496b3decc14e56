"use client";

import { useRef, useState } from "react";
import { useScripted } from "@/components/ui/use-scripted";

export function CopyLink({
  link,
  words,
}: {
  link: string;
  words: Record<"label" | "copy" | "copied", string>;
}) {
  const box = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const canCopy = useScripted() && "clipboard" in navigator;

  function copy() {
    navigator.clipboard.writeText(link).then(
      () => setCopied(true),
      () => box.current?.select(),
    );
  }

  return (
    <div className="flex flex-wrap gap-3">
      <input
        ref={box}
        readOnly
        dir="ltr"
        aria-label={words.label}
        value={link}
        onFocus={(event) => event.target.select()}
        className="control flex-1 basis-56 font-mono text-sm"
      />
      {canCopy && (
        <button type="button" aria-live="polite" onClick={copy} className="button button-primary">
          {copied ? words.copied : words.copy}
        </button>
      )}
    </div>
  );
}
