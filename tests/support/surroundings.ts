import { createTestDatabase } from "./database";
import { TEST_SECRET } from "./server";
import { startSmtp } from "./smtp";
import { startTwilio } from "./twilio";

export const ADMIN_KEY = "an admin key for tests, long enough to be accepted";

/** A database, a relay and a Twilio of one's own, with the settings that point Resit at them. */
export async function openSurroundings(settings = {}) {
  const [database, smtp, twilio] = await Promise.all([createTestDatabase(), startSmtp(), startTwilio()]);
  const env = {
    DATABASE_URL: database.url,
    RESIT_SECRET: TEST_SECRET,
    RESIT_ADMIN_KEY: ADMIN_KEY,
    RESIT_TRUSTED_PROXIES: "1",
    ...smtp.env,
    ...twilio.env,
    ...settings,
  };
  const close = () => Promise.all([smtp.stop(), twilio.stop(), database.drop()]);
  return { env, database, smtp, twilio, close };
}
