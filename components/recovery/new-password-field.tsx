import { getT, PasswordField } from "@/components/ui";
import type { Policy } from "@/lib/policy/schema";

/** The hidden address lets a password manager file the new password under the right account. */
export async function NewPasswordField({
  policy,
  address,
  label,
}: {
  policy: Policy;
  address?: string;
  label?: string;
}) {
  const t = await getT();
  return (
    <>
      {address && <input hidden readOnly type="email" autoComplete="username" value={address} />}
      <PasswordField
        name="password"
        autoComplete="new-password"
        label={label ?? t("recover.password.label")}
        hint={t("recover.password.hint", { least: policy.passwords.minLength })}
      />
    </>
  );
}
