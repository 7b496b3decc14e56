import { getT, Submit } from "@/components/ui";
import { leave } from "./actions";

export async function SignedInAs({ address }: { address: string }) {
  const t = await getT();
  return (
    <>
      <span>{address}</span>
      <form action={leave}>
        <Submit look="link" small>
          {t("site.signOut")}
        </Submit>
      </form>
    </>
  );
}
