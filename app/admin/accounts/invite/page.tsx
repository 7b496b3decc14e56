import { textOf } from "@/app/_lib/form-action";
import { titled, type PageProps } from "@/app/_lib/page";
import { AdminFrame } from "@/app/admin/_lib/admin-frame";
import { ShownOnce } from "@/app/admin/_lib/shown-once";
import { requireStaff } from "@/app/admin/_lib/staff";
import { Card, Form, getT, PageHeader, Submit, TextField } from "@/components/ui";
import { invite } from "../actions";

export const generateMetadata = titled("admin.invite.title");

export default async function Invite({ searchParams }: PageProps) {
  await requireStaff("accounts.manage");
  const [t, query] = await Promise.all([getT(), searchParams]);
  return (
    <AdminFrame current="accounts" width="narrow">
      <PageHeader
        back={{ href: "/admin/accounts", label: t("admin.nav.accounts") }}
        title={t("admin.invite.title")}
        lead={t("admin.invite.lead")}
      />
      <Card>
        <Form action={invite}>
          <ShownOnce label={t("admin.invite.link")} hint={t("admin.invite.linkHint")} />
          <TextField
            name="address"
            type="email"
            autoComplete="off"
            label={t("admin.invite.address")}
            defaultValue={textOf(query.address)}
          />
          <Submit>{t("admin.invite.send")}</Submit>
        </Form>
      </Card>
    </AdminFrame>
  );
}
