import { randomUUID } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { z } from "zod";
import type { Clock } from "@/lib/platform/clock";
import { isLoopback } from "@/lib/platform/loopback";
import { SettingError, type Environment } from "@/lib/platform/settings";
import { completeAddress } from "./address";
import type { Directory, Entry } from "./directory";
import { assertWritable, cannotChange, passwordRefused, reasonOf, REFUSALS } from "./failure";
import { mailDomain, required, requiredUrl } from "./variables";

const TIMEOUT_MS = 9000;
const MOST_REPLY_BYTES = 65_536;
const LEAST_SECRET_BYTES = 24;

const foundSchema = z.object({
  mailbox: z
    .object({
      id: z.union([z.string().min(1), z.int().transform(String)]),
      address: z.string().trim().toLowerCase().min(1),
      name: z.string().nullish(),
      suspended: z.boolean().nullish(),
      lastActiveAt: z.iso.datetime({ offset: true }).nullish(),
    })
    .nullable(),
});
const checkedSchema = z.object({ valid: z.boolean() });
const refusalSchema = z.object({ reason: z.enum(REFUSALS) }).catch({ reason: "policy" });

function readSettings(env: Environment) {
  const example = "https://mail.example.com/resit";
  const url = requiredUrl(env, "DIRECTORY_WEBHOOK_URL", ["https", "http"], example);
  if (url.protocol === "http:" && !isLoopback(url.hostname)) {
    throw new SettingError(
      "DIRECTORY_WEBHOOK_URL",
      "must use https except on loopback: calls carry passwords.",
    );
  }
  if (url.username || url.password) {
    throw new SettingError("DIRECTORY_WEBHOOK_URL", "must not hold a password. Calls are signed instead.");
  }
  const advice = "whsec_ followed by the output of `openssl rand -base64 32`";
  const encoded = required(env, "DIRECTORY_WEBHOOK_SECRET", advice).replace(/^whsec_/, "");
  const key = Buffer.from(encoded, "base64");
  if (!z.base64().safeParse(encoded).success || key.length < LEAST_SECRET_BYTES) {
    throw new SettingError("DIRECTORY_WEBHOOK_SECRET", `must be ${advice}.`);
  }
  return { url, signer: new Webhook(key, { format: "raw" }), domain: mailDomain(env) };
}

/** Gives undefined for a body that is not JSON: some calls need none, and the parser's error would quote it. */
async function readJson(response: Response): Promise<unknown> {
  const reader = response.body?.getReader();
  let body = Buffer.alloc(0);
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    body = Buffer.concat([body, chunk.value]);
    if (body.length <= MOST_REPLY_BYTES) continue;
    await reader?.cancel();
    throw new Error("The receiver's reply is over 64 KB");
  }
  try {
    return JSON.parse(body.toString()) as unknown;
  } catch {
    return undefined;
  }
}

function expectReply<T>(schema: z.ZodType<T>, reply: unknown): T {
  const parsed = schema.safeParse(reply);
  if (!parsed.success) throw new Error(`The receiver's reply is malformed: ${z.prettifyError(parsed.error)}`);
  return parsed.data;
}

/** Any other mail system, through calls signed as Standard Webhooks. */
export function webhookDirectory(env: Environment, clock: Clock): Directory {
  const { url, signer, domain } = readSettings(env);

  async function call(type: string, data: object): Promise<unknown> {
    const [id, now] = [`msg_${randomUUID()}`, clock.now()];
    const body = JSON.stringify({ type, timestamp: now.toISOString(), data });
    const response = await fetch(url, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        "webhook-id": id,
        "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
        "webhook-signature": signer.sign(id, now, body),
      },
      body,
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const reply = await readJson(response);
    if (response.ok) return reply;
    if (response.status === 409) throw cannotChange();
    if (response.status === 422 && type === "password.set") {
      throw passwordRefused(refusalSchema.parse(reply).reason);
    }
    throw new Error(`The receiver answered ${type} with ${response.status}`);
  }

  async function find(address: string): Promise<Entry | null> {
    const reply = await call("mailbox.find", { address: completeAddress(address, domain) });
    const { mailbox } = expectReply(foundSchema, reply);
    if (!mailbox) return null;
    return {
      id: mailbox.id,
      address: mailbox.address,
      name: mailbox.name ?? "",
      suspended: mailbox.suspended ?? false,
      lastActiveAt: mailbox.lastActiveAt ? new Date(mailbox.lastActiveAt) : null,
      handle: mailbox.address,
    };
  }

  const about = ({ id, address }: Entry) => ({ id, address });

  return {
    find,
    canonical: (address) => Promise.resolve(completeAddress(address, domain)),
    async checkPassword(entry, password) {
      return expectReply(checkedSchema, await call("password.check", { ...about(entry), password })).valid;
    },
    async setPassword(entry, password) {
      assertWritable(await find(entry.address), entry);
      await call("password.set", { ...about(entry), password });
    },
    async unlock(entry) {
      assertWritable(await find(entry.address), entry);
      await call("mailbox.unlock", about(entry));
    },
    async endSessions(entry) {
      await call("sessions.end", about(entry));
    },
    async diagnose() {
      try {
        await find("resit-doctor@example.invalid");
        return [{ level: "ok", text: `The receiver at ${url.origin} answers a signed look-up.` }];
      } catch (error) {
        const text =
          `The receiver at ${url.origin} can't be used (${reasonOf(error)}). Check DIRECTORY_WEBHOOK_URL, ` +
          "that both sides have the same DIRECTORY_WEBHOOK_SECRET, and that their clocks agree.";
        return [{ level: "error", text }];
      }
    },
    close: () => Promise.resolve(),
  };
}
