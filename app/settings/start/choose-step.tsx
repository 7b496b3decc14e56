import { CheckboxGroup, Form, getT, Submit } from "@/components/ui";
import type { TaskKind } from "@/lib/tasks/kind";
import { kindSays } from "@/lib/tasks/wording";
import { chooseKinds } from "./actions";

export async function ChooseStep({ offered, chosen }: { offered: TaskKind[]; chosen: TaskKind[] }) {
  const t = await getT();
  const options = offered.map(({ name }) => ({
    value: name,
    label: kindSays(t, name, "name"),
    hint: kindSays(t, name, "how"),
  }));
  return (
    <Form action={chooseKinds}>
      <CheckboxGroup
        name="kinds"
        label={t("checkup.start.ways")}
        hideLabel
        options={options}
        defaultValue={chosen.map(({ name }) => name)}
      />
      <Submit>{t("site.continue")}</Submit>
    </Form>
  );
}
