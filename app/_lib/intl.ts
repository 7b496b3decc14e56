import { getRequestConfig } from "next-intl/server";
import { cookies, headers } from "next/headers";
import { preferredLanguage } from "@/lib/wording/accept-language";
import { DEFAULT_LOCALE, LOCALES } from "@/lib/wording/translate";
import { catalogues } from "@/messages";

export const LOCALE_COOKIE = "resit-locale";

export default getRequestConfig(async () => {
  const chosen = (await cookies()).get(LOCALE_COOKIE)?.value;
  const locale =
    LOCALES.find((code) => code === chosen) ??
    preferredLanguage((await headers()).get("accept-language") ?? "", LOCALES) ??
    DEFAULT_LOCALE;
  return { locale, messages: catalogues[locale], timeZone: "UTC" };
});
