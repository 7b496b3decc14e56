import { Plus } from "lucide-react";
import { uiFor } from "@/components/tasks/registry";
import { Details, IconTile } from "@/components/ui";
import { rulesFor } from "@/lib/policy/schema";
import type { TaskKind } from "@/lib/tasks/kind";
import { kindSays } from "@/lib/tasks/wording";
import { TaskRow } from "./task-row";
import type { ExamView } from "./view-props";

interface Props {
  view: ExamView;
  showPoints: boolean;
}

function KindGroup({ view, kind, showPoints }: Props & { kind: TaskKind }) {
  const { t, exam, policy } = view;
  const tasks = exam.tasks.filter((task) => task.kind === kind);
  // A kind that follows the password has one history, and so one task.
  const canAdd = !view.frozen && rulesFor(policy, kind).enabled && !(kind.needsPassword && tasks.length > 0);
  return (
    <section className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3.5 gap-y-3 py-5 last:pb-0">
      <IconTile icon={uiFor(kind).icon} tone={tasks.length > 0 ? "info" : "neutral"} />
      <div>
        <h3 className="leading-snug">{kindSays(t, kind.name, "heading")}</h3>
        <p className="text-muted text-sm">{kindSays(t, kind.name, "how")}</p>
      </div>
      <div className="col-span-2 space-y-2.5 sm:col-span-1 sm:col-start-2">
        {tasks.length > 0 && (
          <ul className="space-y-2">
            {tasks.map((task) => (
              <TaskRow key={task.id} view={view} task={task} showPoints={showPoints} />
            ))}
          </ul>
        )}
        <p className="flex flex-wrap items-center gap-x-3 text-sm empty:hidden">
          {tasks.length === 0 && <span className="text-muted">{kindSays(t, kind.name, "empty")}</span>}
          {canAdd && (
            <a
              href={`/settings/add/${kind.name}`}
              className="inline-flex items-center gap-1 py-0.5 font-medium"
            >
              <Plus aria-hidden className="size-4 shrink-0" />
              {kindSays(t, kind.name, "add")}
            </a>
          )}
        </p>
      </div>
    </section>
  );
}

/** The kinds in use and the everyday ones; the rest wait behind "More ways". */
export function KindGroups({ kinds, ...props }: Props & { kinds: readonly TaskKind[] }) {
  const { t, exam, policy } = props.view;
  const used = (kind: TaskKind) => exam.tasks.some((task) => task.kind === kind);
  const offered = kinds.filter((kind) => used(kind) || rulesFor(policy, kind).enabled);
  const upFront = offered.filter((kind) => kind.basic || used(kind));
  const more = offered.filter((kind) => !upFront.includes(kind));
  const groups = (some: TaskKind[]) => (
    <div className="-mt-2 divide-y empty:hidden">
      {some.map((kind) => (
        <KindGroup key={kind.name} kind={kind} {...props} />
      ))}
    </div>
  );
  return (
    <>
      {groups(upFront)}
      {more.length > 0 && (
        <div className="border-t pt-3">
          <Details summary={t("exam.moreWays", { count: more.length })}>{groups(more)}</Details>
        </div>
      )}
    </>
  );
}
