import type { ReactNode } from "react";
import { ButtonLink, Notice } from "@/components/ui";
import { kindSays } from "@/lib/tasks/wording";
import { shortName, type ExamView } from "./view-props";

function Step({ view, apply }: { view: ExamView; apply: ReactNode }) {
  const { t, exam } = view;
  const { mend } = view.overview;
  const say = (text: string, action: ReactNode) => (
    <>
      <p>{text}</p>
      {!view.frozen && <div className="flex flex-wrap gap-3">{action}</div>}
    </>
  );
  const link = (href: string, label: string) => (
    <ButtonLink key={href} small href={href}>
      {label}
    </ButtonLink>
  );

  switch (mend?.step) {
    case "confirm":
      return say(
        t("exam.mend.confirm"),
        mend.taskIds.map((id) =>
          link(`/settings/confirm/${id}`, t("exam.mend.confirmTask", { task: shortName(view, id) })),
        ),
      );
    case "site-mark":
      return say(t("exam.mend.siteMark", { needed: mend.needed }), apply);
    case "raise": {
      const raises = mend.tasks.map(({ id, points }) =>
        t("exam.mend.raiseTask", { task: shortName(view, id), points }),
      );
      return say(t("exam.mend.raise", { changes: raises.join("; ") }), apply);
    }
    case "lift-cap":
      return say(
        t("exam.mend.liftCap", { name: exam.sections[mend.section]?.name ?? "", cap: mend.cap }),
        apply,
      );
    case "add":
      return say(
        t("exam.mend.add", { count: mend.kinds.length }),
        mend.kinds.map((kind) => link(`/settings/add/${kind}`, kindSays(t, kind, "add"))),
      );
    default:
      return say(t("exam.mend.other"), link("/settings/scoring", t("exam.changeScoring")));
  }
}

/** Says at the top that the exam can't be passed. `apply` is the form that makes a mend which needs no typing. */
export function MendNotice({ view, apply }: { view: ExamView; apply: ReactNode }) {
  const { t, exam } = view;
  const { best } = view.overview;
  if (best.passed) return null;
  if (exam.tasks.length === 0 && !view.frozen) {
    return (
      <Notice tone="warning" title={t("exam.mend.empty")}>
        <p>{t("exam.mend.emptyWhy")}</p>
        <ButtonLink href="/settings/start">{t("exam.mend.start")}</ButtonLink>
      </Notice>
    );
  }
  return (
    <Notice tone="warning" title={t("exam.mend.title", { earned: best.earned, needed: best.needed })}>
      <Step view={view} apply={apply} />
    </Notice>
  );
}
