import { DateInput, type DateProps } from "./date-input";
import { PasswordInput, type PasswordProps } from "./password-input";
import { getT } from "./words";

export async function PasswordField(props: PasswordProps) {
  const t = await getT();
  const words = {
    show: t("ui.password.show"),
    hide: t("ui.password.hide"),
    showLabel: t("ui.password.showLabel"),
    hideLabel: t("ui.password.hideLabel"),
  };
  return <PasswordInput {...props} words={words} />;
}

/** Three boxes, submitted as `<name>.day`, `<name>.month` and `<name>.year`. */
export async function DateField(props: DateProps) {
  const t = await getT();
  const words = { day: t("ui.date.day"), month: t("ui.date.month"), year: t("ui.date.year") };
  return <DateInput {...props} words={words} />;
}
