import { Card } from "@/components/ui";
import { scoreWords } from "./score-words";
import { TryItForm } from "./try-it-form";
import { shortName, type ExamView } from "./view-props";

export function TryItCard({ view, ticked, tab }: { view: ExamView; ticked: string[]; tab: string }) {
  const { t } = view;
  const { scored, needed, best } = view.overview;
  if (scored.tasks.length === 0) return null;
  const everyScore = (passed: boolean) =>
    Array.from({ length: best.earned + 1 }, (_, earned) => scoreWords(t, { earned, needed, passed }));
  const names = Object.fromEntries(scored.tasks.map(({ id }) => [id, shortName(view, id)]));
  const words = {
    passed: everyScore(true),
    failed: everyScore(false),
    legend: t("exam.try.lead"),
    check: t("exam.try.check"),
  };
  return (
    <Card id="try-it" title={t("exam.try.title")} lead={t("exam.try.lead")}>
      <TryItForm exam={scored} needed={needed} names={names} ticked={ticked} words={words} view={tab} />
    </Card>
  );
}
