import { titled } from "@/app/_lib/page";
import { openSharePage, ShareFrame, type SharePageProps } from "@/app/settings/shares/_lib/share-frame";
import { save } from "@/app/settings/shares/actions";
import { ExpiryField, WordFields } from "@/components/shares/share-fields";
import { Form, Submit } from "@/components/ui";

export const generateMetadata = titled("shares.edit.title");

export default async function EditShare(props: SharePageProps) {
  const { t, share } = await openSharePage(props);
  return (
    <ShareFrame title={t("shares.edit.title")} under={share}>
      <Form action={save} className="card space-y-5">
        <input type="hidden" name="share" value={share.id} />
        <WordFields t={t} share={share} />
        <ExpiryField t={t} share={share} />
        <Submit>{t("shares.edit.save")}</Submit>
      </Form>
    </ShareFrame>
  );
}
