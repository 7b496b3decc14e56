import { titled } from "@/app/_lib/page";
import { openSharePage, ShareFrame, type SharePageProps } from "@/app/settings/shares/_lib/share-frame";
import { remove } from "@/app/settings/shares/actions";
import { Form, Submit } from "@/components/ui";

export const generateMetadata = titled("shares.delete.link");

export default async function DeleteShare(props: SharePageProps) {
  const { t, share } = await openSharePage(props);
  return (
    <ShareFrame title={t("shares.delete.title", { title: share.title })} under={share}>
      <Form action={remove} className="card space-y-5">
        <input type="hidden" name="share" value={share.id} />
        <p>{t("shares.delete.lead")}</p>
        <Submit look="danger">{t("shares.delete.link")}</Submit>
      </Form>
    </ShareFrame>
  );
}
