import { requireOwner } from "@/app/_lib/owner";
import { titled } from "@/app/_lib/page";
import { ButtonLink, getT, PageHeader } from "@/components/ui";
import { DoorFrame } from "../_lib/door-frame";

export const generateMetadata = titled("admin.refused.title");

export default async function Refused() {
  const [{ account }, t] = await Promise.all([requireOwner(), getT()]);
  return (
    <DoorFrame address={account.address}>
      <PageHeader title={t("admin.refused.title")} lead={t("admin.refused.lead")} />
      <ButtonLink href={account.role ? "/admin" : "/settings"} look="secondary">
        {t(account.role ? "admin.nav.dashboard" : "site.nav.exam")}
      </ButtonLink>
    </DoorFrame>
  );
}
