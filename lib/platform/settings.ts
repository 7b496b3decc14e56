export type Environment = Readonly<Record<string, string | undefined>>;

/** What stops a start. Its message names the setting and says how to mend it. */
export class SettingError extends Error {
  constructor(setting: string, advice: string) {
    super(`${setting} ${advice}`);
  }
}

export interface Settings {
  port: number;
  host: string;
  /** The public origin, without a trailing slash. */
  url: string;
  /** Whether the public address is on localhost, which is what allows the local inbox. */
  local: boolean;
  dataDir: string;
  databaseUrl: string | null;
  secret: string | null;
  adminKey: string | null;
  preset: "standard" | "paper" | "strict";
  trustedProxies: number;
  phoneRegion: import("libphonenumber-js").CountryCode;
  mail: { url: string; from: string; allowPlaintext: boolean } | null;
  twilio: { accountSid: string; authToken: string; from: string; apiUrl: string | null } | null;
  smsCountries: "all" | string[];
  smsDailyCap: number;
  directory: "built-in" | "ldap" | "sql" | "webhook";
  logLevel: string;
}
