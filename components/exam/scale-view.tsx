import type { ReactNode } from "react";
import { Card, Notice } from "@/components/ui";
import { rulesFor } from "@/lib/policy/schema";
import { KINDS } from "@/lib/tasks/registry";
import { Combinations } from "./combinations";
import { KindGroups } from "./kind-group";
import type { ExamView } from "./view-props";

const STRENGTHS = ["strong", "medium", "weak"] as const;
const SHOWN = 6;

function Exceptions({ view, side }: { view: ExamView; side: "fail" | "pass" }) {
  const sets = view.overview.offScale[side];
  if (sets.length === 0) return null;
  return (
    <>
      <p>{view.t(`exam.scale.${side}`)}</p>
      <Combinations view={view} sets={sets.slice(0, SHOWN)} />
      {sets.length > SHOWN && (
        <p className="text-sm">{view.t("exam.ways.more", { count: sets.length - SHOWN })}</p>
      )}
    </>
  );
}

/** `regrade` is the form that sets the points to the scale's, where that would change any. */
export function ScaleView({ view, regrade }: { view: ExamView; regrade: ReactNode }) {
  const { t, exam, policy, overview } = view;
  const disagrees = overview.offScale.fail.length + overview.offScale.pass.length > 0;
  const shown = KINDS.filter(
    (kind) => rulesFor(policy, kind).enabled || exam.tasks.some((task) => task.kind === kind),
  );
  return (
    <div className="space-y-6">
      {disagrees ? (
        <Notice tone="warning" title={t("exam.scale.differs")}>
          <Exceptions view={view} side="fail" />
          <Exceptions view={view} side="pass" />
          {regrade}
        </Notice>
      ) : (
        regrade
      )}
      {STRENGTHS.filter((strength) => shown.some((kind) => kind.strength === strength)).map((strength) => (
        <Card
          key={strength}
          title={t(`exam.scale.${strength}.title`)}
          lead={t(`exam.scale.${strength}.rule`)}
        >
          <KindGroups
            view={view}
            kinds={shown.filter((kind) => kind.strength === strength)}
            showPoints={false}
          />
        </Card>
      ))}
    </div>
  );
}
