import { Notice } from "@/components/ui";
import { liveQuestions, quizData } from "@/lib/tasks/quiz/data";
import { guessOdds } from "@/lib/tasks/quiz/favourites";
import type { OwnTaskProps } from "../kind-ui";

export async function QuizOdds({ ctx, t, task }: OwnTaskProps) {
  const quiz = quizData.parse(task.data);
  const live = liveQuestions(quiz);
  if (live.length < quiz.asked) return <Notice tone="warning">{t("kinds.quiz.usedUp")}</Notice>;
  const { blind, favoured } = await guessOdds(ctx, live, quiz);
  return (
    <Notice title={t("kinds.quiz.odds.title", { favoured })}>
      <p>{t("kinds.quiz.odds.how", { blind })}</p>
      <p>{t("kinds.quiz.odds.guard", { way: quiz.guard.way })}</p>
    </Notice>
  );
}
