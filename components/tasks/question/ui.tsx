import { MessageCircleQuestion } from "lucide-react";
import { Submit, TextField } from "@/components/ui";
import type { Translate } from "@/lib/wording/translate";
import type { KindUi } from "../kind-ui";

function QuestionFields({ t }: { t: Translate }) {
  return (
    <>
      <TextField name="question" label={t("forms.question.question")} />
      <TextField name="answer" autoComplete="off" label={t("forms.question.answer")} />
    </>
  );
}

export const question: KindUi = {
  icon: MessageCircleQuestion,
  Setup: QuestionFields,
  Edit: QuestionFields,
  Answer: ({ t, label }) => (
    <>
      <TextField name="answer" autoComplete="off" label={label} />
      <Submit>{t("forms.checkAnswer")}</Submit>
    </>
  ),
};
