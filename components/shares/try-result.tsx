"use client";

import { useFormState } from "@/components/ui/form-context";
import { Notice } from "@/components/ui/notice";

export function TryResult({ words }: { words: Record<"right" | "wrong", string> }) {
  const { result, pending } = useFormState();
  const right = result === true;
  return (
    <div role="status">
      {typeof result === "boolean" && !pending && (
        // Without scripts the page is drawn anew, and would otherwise open at its top.
        <div tabIndex={-1} autoFocus className="max-w-xl rounded-xl">
          <Notice tone={right ? "success" : "warning"}>{right ? words.right : words.wrong}</Notice>
        </div>
      )}
    </div>
  );
}
