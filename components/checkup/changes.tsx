import { shortName, type Naming } from "@/components/exam/view-props";
import type { Exam, Section } from "@/lib/tasks/exam";

function isAmong(sections: Section[], { cap, taskIds }: Section): boolean {
  const members = taskIds.toSorted().join();
  return sections.some((other) => other.cap === cap && other.taskIds.toSorted().join() === members);
}

/** What it takes to turn the exam into `next`, which has the same tasks. */
export function Changes({ view, next }: { view: Naming; next: Exam }) {
  const { t, exam } = view;
  const points = exam.tasks.flatMap(({ id, points: from }, at) => {
    const to = next.tasks[at]?.points ?? from;
    return to === from ? [] : t("checkup.change.points", { task: shortName(view, id), from, to });
  });
  const capped = next.sections
    .filter((section) => !isAmong(exam.sections, section))
    .map(({ cap, taskIds }) => {
      const tasks = taskIds.map((id) => shortName(view, id)).join(" + ");
      return t("checkup.change.cap", { tasks, cap });
    });
  const freed = exam.sections
    .filter((section) => !isAmong(next.sections, section))
    .map(({ name }) => t("checkup.change.uncap", { name }));
  return (
    <ul className="list-disc space-y-1 ps-5 text-sm wrap-anywhere">
      {[...points, ...freed, ...capped].map((line, at) => (
        <li key={at}>{line}</li>
      ))}
    </ul>
  );
}
