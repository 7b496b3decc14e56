import { titled } from "@/app/_lib/page";
import { EditFrame } from "@/app/settings/_lib/edit-frame";
import { openEditing, verifyFirst } from "@/app/settings/_lib/editing";
import { Card, Form, Submit } from "@/components/ui";
import { deleteWholeExam } from "../actions";

export const generateMetadata = titled("account.deleteExam.title");

const PATH = "/settings/account/delete-exam";

export default async function DeleteExam() {
  const { t, access } = await openEditing(PATH);
  if (access !== "pass") verifyFirst(PATH);
  return (
    <EditFrame title={t("account.deleteExam.title")} lead={t("account.deleteExam.lead")}>
      <Card>
        <Form action={deleteWholeExam}>
          <p>{t("account.deleteExam.kept")}</p>
          <Submit look="danger">{t("account.deleteExam.button")}</Submit>
        </Form>
      </Card>
    </EditFrame>
  );
}
