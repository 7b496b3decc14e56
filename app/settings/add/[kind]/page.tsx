import { redirect } from "next/navigation";
import { numberOf } from "@/app/_lib/form-action";
import type { PageProps } from "@/app/_lib/page";
import { EditFrame } from "@/app/settings/_lib/edit-frame";
import { openEditing } from "@/app/settings/_lib/editing";
import { PointsField } from "@/app/settings/_lib/points-field";
import { uiFor } from "@/components/tasks/registry";
import { Form, getT, Submit } from "@/components/ui";
import { rulesFor } from "@/lib/policy/schema";
import { findKind } from "@/lib/tasks/registry";
import { kindSays } from "@/lib/tasks/wording";
import { add } from "./actions";

type Props = PageProps<{ kind: string }>;

export async function generateMetadata({ params }: Props) {
  const kind = findKind((await params).kind);
  return { title: kind && kindSays(await getT(), kind.name, "add") };
}

export default async function AddTask({ params, searchParams }: Props) {
  const kind = findKind((await params).kind) ?? redirect("/settings");
  const query = await searchParams;
  const suggested = numberOf(query.points);
  const { t, policy, access, setup } = await openEditing(
    `/settings/add/${kind.name}${query.guided ? "?guided=1" : suggested ? `?points=${suggested}` : ""}`,
    query,
  );
  const rules = rulesFor(policy, kind);
  if (!rules.enabled) redirect("/settings");

  const { Setup, Prelude, Reveal } = uiFor(kind);
  const fields = (
    <>
      <input type="hidden" name="kind" value={kind.name} />
      <Setup {...setup} />
      {!query.guided && <PointsField points={suggested || rules.points} most={rules.maxPoints} />}
      <Submit>{t("settings.add")}</Submit>
    </>
  );
  return (
    <EditFrame title={kindSays(t, kind.name, "add")} lead={kindSays(t, kind.name, "how")} access={access}>
      {(await Prelude?.(setup)) ?? (
        <Form action={add} className="card space-y-5 print:border-0 print:p-0">
          {Reveal ? <Reveal {...setup}>{fields}</Reveal> : fields}
        </Form>
      )}
    </EditFrame>
  );
}
