import { ButtonLink, getT, PageHeader } from "@/components/ui";
import { PublicFrame } from "./public-frame";

/** A page of its own, not `notFound()`, which draws nothing without JavaScript. */
export async function DeadLink() {
  const t = await getT();
  return (
    <PublicFrame>
      <PageHeader title={t("site.deadLink.title")} lead={t("site.deadLink.lead")} />
      <ButtonLink href="/" look="secondary">
        {t("site.deadLink.home")}
      </ButtonLink>
    </PublicFrame>
  );
}
