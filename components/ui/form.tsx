import type { ReactNode } from "react";
import { FormCore } from "./form-core";
import type { FormAction } from "./form-state";
import { getT } from "./words";

/** Stacks its children, unless `className` lays them out otherwise. */
export async function Form(props: { action: FormAction; className?: string; children: ReactNode }) {
  const t = await getT();
  const words = {
    problem: t("ui.form.problem"),
    error: t("ui.form.error"),
    checking: t("ui.form.checking"),
    unchecked: t("ui.form.unchecked"),
    offline: t("ui.form.offline"),
  };
  return <FormCore {...props} words={words} />;
}
