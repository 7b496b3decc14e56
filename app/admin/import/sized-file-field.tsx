"use client";

import type { ChangeEvent } from "react";
import type { FieldProps } from "@/components/ui/field-frame";
import { FileField } from "@/components/ui/fields";

/** Spares someone a long upload that the server would refuse. */
export function SizedFileField({
  mostBytes,
  tooLarge,
  ...field
}: FieldProps & { mostBytes: number; tooLarge: string }) {
  function check({ currentTarget: input }: ChangeEvent<HTMLInputElement>) {
    input.setCustomValidity((input.files?.[0]?.size ?? 0) > mostBytes ? tooLarge : "");
    input.reportValidity();
  }
  return <FileField {...field} accept=".csv,.tsv,.txt,text/csv,text/plain" onChange={check} />;
}
