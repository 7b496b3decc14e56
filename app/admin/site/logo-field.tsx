"use client";

import { useState } from "react";
import { FileField } from "@/components/ui/fields";

interface Props {
  label: string;
  hint: string;
  mostBytes: number;
  tooLarge: string;
}

/** Says at once that a file is too large. The server would refuse the whole request, and so not at this field. */
export function LogoField({ mostBytes, tooLarge, ...field }: Props) {
  const [refused, setRefused] = useState(false);
  return (
    <div>
      <FileField
        {...field}
        name="logo"
        accept="image/png,image/jpeg,image/webp,image/gif,image/svg+xml"
        onChange={({ target }) => {
          const large = (target.files?.[0]?.size ?? 0) > mostBytes;
          if (large) target.value = "";
          setRefused(large);
        }}
      />
      {refused && (
        <p role="alert" className="text-danger mt-2 font-medium">
          {tooLarge}
        </p>
      )}
    </div>
  );
}
