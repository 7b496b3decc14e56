import { Card } from "@/components/ui";
import { KINDS } from "@/lib/tasks/registry";
import { Caps } from "./caps";
import { KindGroups } from "./kind-group";
import type { ExamView } from "./view-props";

export function PointsView({ view }: { view: ExamView }) {
  const { t, exam, overview } = view;
  return (
    <Card title={t("exam.tasks")}>
      <KindGroups view={view} kinds={KINDS} showPoints />
      <Caps view={view} />
      <div className="bg-accent-soft space-y-1 rounded-xl px-3.5 py-3.5">
        <p className="flex items-baseline justify-between gap-4 font-semibold">
          <span>{t("exam.total")}</span>
          <span className="shrink-0 text-xl tabular-nums">
            {t("exam.points", { points: overview.needed })}
          </span>
        </p>
        {exam.tasks.length > 0 && !view.frozen && (
          <p className="flex flex-wrap gap-x-5 text-sm *:py-0.5">
            <a href="/settings/scoring">{t("exam.changeScoring")}</a>
            {exam.tasks.length > 1 && <a href="/settings/section">{t("exam.addSection")}</a>}
          </p>
        )}
      </div>
    </Card>
  );
}
