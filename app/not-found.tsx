import { ButtonLink, getT, PageHeader, Shell } from "@/components/ui";

export async function generateMetadata() {
  const t = await getT();
  return { title: t("ui.notFound.title") };
}

export default async function NotFound() {
  const t = await getT();
  return (
    <Shell siteName={t("ui.product")} width="narrow">
      <PageHeader title={t("ui.notFound.title")} lead={t("ui.notFound.body")} />
      <ButtonLink href="/">{t("ui.notFound.home")}</ButtonLink>
    </Shell>
  );
}
