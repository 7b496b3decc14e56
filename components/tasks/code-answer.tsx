import { CodeField, Submit } from "@/components/ui";
import type { Translate } from "@/lib/wording/translate";

/** One box for a code, and its button. */
export function CodeAnswer({ t, hint, letters }: { t: Translate; hint: string; letters?: boolean }) {
  return (
    <>
      <CodeField name="answer" label={t("forms.code")} hint={hint} inputMode={letters ? "text" : "numeric"} />
      <Submit>{t("forms.checkCode")}</Submit>
    </>
  );
}
