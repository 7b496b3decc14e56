import type { ReactNode } from "react";
import { OwnerFrame } from "@/app/_frames/owner-frame";
import { getT, PageHeader, Tabs } from "@/components/ui";

const PAGES = {
  checkup: "/settings/check-up",
  practice: "/settings/practice",
  reminders: "/settings/reminders",
};

type Page = keyof typeof PAGES;

/** The frame of the three pages that keep an exam in good order. */
export async function CheckUpFrame({ current, children }: { current: Page; children: ReactNode }) {
  const t = await getT();
  const tabs = (Object.keys(PAGES) as Page[]).map((name) => ({
    href: PAGES[name],
    label: t(`checkup.tabs.${name}`),
    current: name === current,
  }));
  return (
    <OwnerFrame current="checkup" width="wide">
      <PageHeader
        title={t(`${current}.title`)}
        lead={t(`${current}.lead`)}
        actions={<Tabs label={t("checkup.tabs.label")} items={tabs} />}
      />
      {children}
    </OwnerFrame>
  );
}
