import { RadioGroup, Submit, TextArea, TextField } from "@/components/ui";
import { MATCH_MODES } from "@/lib/answers/match";
import { MAX_ALTERNATIVES } from "@/lib/tasks/question/entry";
import { textOfPrompt } from "@/lib/tasks/question/prompt";
import { WARNING_FIELD } from "@/lib/tasks/question/strength";
import type { Translate } from "@/lib/wording/translate";
import { AnswerField, PRIVATE } from "./answer-field";
import { blankLabelOf, type Draft } from "./drafts";
import { Fold, KeepWeak, TrialResult } from "./islands";
import { Ratings } from "./ratings";

interface Props {
  t: Translate;
  draft: Draft;
  prefix?: string;
}

/** Enter presses a form's first button, which would otherwise be "Try it". */
export function EnterKey() {
  return <button type="submit" name="enter" value="1" hidden />;
}

function QuestionFields({ t, draft: { prompt, picked }, prefix }: Required<Props>) {
  if (prompt.topic === null) {
    return (
      <TextField
        name={`${prefix}question`}
        label={t("design.form.question")}
        hint={t("design.form.questionHint")}
        autoComplete="off"
        defaultValue={prompt.text}
      />
    );
  }
  return (
    <>
      <div>
        {picked && <input type="hidden" name={`${prefix}catalogue`} value={picked.id} />}
        <p className="text-lg font-semibold wrap-anywhere">{textOfPrompt(prompt, t)}</p>
        {picked && <Ratings t={t} question={picked} />}
      </div>
      {picked?.form === "blank" && (
        <TextField
          name={`${prefix}blank`}
          label={blankLabelOf(picked, t)}
          hint={t("design.form.blankHint")}
          autoComplete="off"
          width="medium"
        />
      )}
      {prompt.hint !== null && (
        <TextField
          name={`${prefix}hint`}
          label={t("design.form.hint")}
          hint={t("design.form.hintHint")}
          autoComplete="off"
          defaultValue={prompt.hint}
        />
      )}
    </>
  );
}

function Spelling({ t, draft, prefix }: Required<Props>) {
  const names = [`${prefix}alternatives`, `${prefix}guess`];
  return (
    <Fold summary={t("design.form.more")} names={names} filled={names}>
      <TextArea
        name={`${prefix}alternatives`}
        label={t("design.form.alternatives")}
        hint={t("design.form.alternativesHint", { most: MAX_ALTERNATIVES })}
        rows={2}
        {...PRIVATE}
      />
      <RadioGroup
        name={`${prefix}match`}
        label={t("design.form.match")}
        hint={t("design.form.matchHint")}
        defaultValue={draft.match ?? "be"}
        options={MATCH_MODES.map((value) => ({
          value,
          label: t(`design.form.modes.${value}.label`),
          hint: t(`design.form.modes.${value}.hint`),
        }))}
      />
      <div>
        <TextField
          name={`${prefix}guess`}
          label={t("design.trial.guess")}
          hint={t("design.trial.hint")}
          {...PRIVATE}
        />
        <Submit name="try" value={prefix} look="secondary" small className="mt-3">
          {t("design.trial.button")}
        </Submit>
        <TrialResult prefix={prefix} />
      </div>
    </Fold>
  );
}

/** One question of a set-up or edit form. `readEntry` reads it back. */
export function EntryFields({ t, draft, prefix = "" }: Props) {
  const { prompt } = draft;
  return (
    <>
      <input type="hidden" name={`${prefix}form`} value={prompt.form} />
      <QuestionFields {...{ t, draft, prefix }} />
      <AnswerField {...{ t, prompt }} name={`${prefix}answer`} label={t("design.form.answer")} />
      <AnswerField {...{ t, prompt }} name={`${prefix}again`} label={t("design.form.again")} />
      <KeepWeak name={`${prefix}keepWeak`} warning={prefix + WARNING_FIELD} label={t("design.weak.keep")} />
      {prompt.form === "text" && <Spelling {...{ t, draft, prefix }} />}
    </>
  );
}
