import type { ReactNode } from "react";
import { LanguageSwitch } from "@/app/_frames/language-switch";
import { SignedInAs } from "@/app/_frames/signed-in-as";
import { siteLook } from "@/app/_frames/site";
import { Shell } from "@/components/ui";

/** The frame for someone who is signed in, but not let into the console. */
export async function DoorFrame({ address, children }: { address: string; children: ReactNode }) {
  return (
    <Shell
      {...await siteLook()}
      homeHref="/settings"
      aside={<SignedInAs address={address} />}
      footer={<LanguageSwitch />}
    >
      {children}
    </Shell>
  );
}
