import { titled } from "@/app/_lib/page";
import { getT, PageHeader } from "@/components/ui";
import { REPORT_DAYS } from "@/lib/admin/period";
import { hasRight } from "@/lib/staff/rights";
import { CoverageCard } from "./_dashboard/coverage-card";
import { AfterStepsNotice, DeliveryCard } from "./_dashboard/failures";
import { KindsCard } from "./_dashboard/kinds-card";
import { RecoveriesCard } from "./_dashboard/recoveries-card";
import { AdminFrame } from "./_lib/admin-frame";
import { requireStaff } from "./_lib/staff";

export const generateMetadata = titled("admin.nav.dashboard");

export default async function Dashboard() {
  const [{ role }, t] = await Promise.all([requireStaff("dashboard"), getT()]);
  return (
    <AdminFrame current="dashboard">
      <PageHeader title={t("admin.nav.dashboard")} lead={t("reports.lead", { days: REPORT_DAYS })} />
      <AfterStepsNotice />
      <CoverageCard mayImport={hasRight(role, "import")} />
      <RecoveriesCard />
      <div className="grid items-start gap-6 lg:grid-cols-2">
        <KindsCard />
        <DeliveryCard />
      </div>
    </AdminFrame>
  );
}
