import { Card } from "@/components/ui";
import { Combinations } from "./combinations";
import type { ExamView } from "./view-props";

export function WaysCard({ view }: { view: ExamView }) {
  const { t } = view;
  const { ways, count, exact } = view.overview.ways;
  const rest = count - ways.length;
  return (
    <Card title={t("exam.ways.title")} lead={t(count > 0 ? "exam.ways.lead" : "exam.ways.none")}>
      {count > 0 && <Combinations view={view} sets={ways} />}
      {rest > 0 && (
        <p className="text-muted text-sm">
          {t(exact ? "exam.ways.more" : "exam.ways.atLeast", { count: rest })}
        </p>
      )}
    </Card>
  );
}
