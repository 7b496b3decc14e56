import { getT, TextField } from "@/components/ui";

export async function AddressField({ hint, defaultValue }: { hint?: string; defaultValue?: string }) {
  const t = await getT();
  return (
    <TextField
      name="address"
      type="email"
      autoComplete="username"
      label={t("account.address")}
      hint={hint}
      defaultValue={defaultValue}
    />
  );
}
