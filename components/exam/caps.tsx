import { shortName, type ExamView } from "./view-props";

/** The sections and the knowledge cap, in plain words. */
export function Caps({ view }: { view: ExamView }) {
  const { t, exam, overview } = view;
  const { knowledgeCap, knowledgeLocked, tasks } = overview.scored;
  const known = tasks.filter((task) => task.knowledge);
  const capBites = knowledgeCap !== null && known.reduce((sum, task) => sum + task.points, 0) > knowledgeCap;
  const names = (ids: readonly string[]) => ids.map((id) => shortName(view, id)).join(", ");
  return (
    <ul className="space-y-2 border-t pt-4 text-sm empty:hidden">
      {exam.sections.map(({ name, cap, taskIds }, index) => (
        <li key={index}>
          <strong className="font-semibold">{name}.</strong>{" "}
          {t("exam.sectionCap", { tasks: names(taskIds), cap })}{" "}
          {!view.frozen && (
            <a href={`/settings/section?index=${index}`} aria-label={`${t("exam.edit")}: ${name}`}>
              {t("exam.edit")}
            </a>
          )}
        </li>
      ))}
      {capBites && (
        <li>{t("exam.sectionCap", { tasks: names(known.map(({ id }) => id)), cap: knowledgeCap })}</li>
      )}
      {knowledgeLocked && known.length > 0 && (
        <li className="text-muted">
          {t("exam.knowledgeLocked", { tasks: names(known.map(({ id }) => id)) })}
        </li>
      )}
    </ul>
  );
}
