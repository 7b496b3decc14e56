"use client";

import { FileField } from "@/components/ui/fields";

interface Props {
  maxBytes: number;
  words: Record<"label" | "hint" | "tooLarge", string>;
}

/** Spares people an upload that the server would refuse for its size. */
export function PhotoPicker({ maxBytes, words }: Props) {
  return (
    <FileField
      name="photos"
      multiple
      accept="image/jpeg,image/png,image/webp,image/gif"
      label={words.label}
      hint={words.hint}
      onChange={({ target }) => {
        const bytes = [...(target.files ?? [])].reduce((sum, file) => sum + file.size, 0);
        target.setCustomValidity(bytes > maxBytes ? words.tooLarge : "");
        target.reportValidity();
      }}
    />
  );
}
