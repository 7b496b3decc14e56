import type { ReactNode } from "react";
import { Shell } from "@/components/ui";
import { LanguageSwitch } from "./language-switch";
import { siteLook } from "./site";

/** The frame of pages that need no sign-in. */
export async function PublicFrame({ width, children }: { width?: "narrow" | "wide"; children: ReactNode }) {
  return (
    <Shell {...await siteLook()} width={width} footer={<LanguageSwitch />}>
      {children}
    </Shell>
  );
}
