import { setTimeout as sleep } from "node:timers/promises";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { received } from "./received";

interface Mail {
  /** The envelope's recipient. */
  to: string;
  from: string;
  subject: string;
  text: string;
  html: string;
  messageId: string;
  /** Unfolded, by lower-case name. */
  headers: Record<string, string>;
  /** All that mailparser found. */
  parsed: Awaited<ReturnType<typeof simpleParser>>;
}

/** A mail relay on loopback. `options` go to smtp-server. */
export async function startSmtp(options = {}) {
  const mails = received<Mail>();
  const refused: string[] = [];
  let refusal: { code: number; to?: string } | null = null;
  let delay: { ms: number; to?: string } = { ms: 0 };
  let server;
  let port = 0;

  function onRcptTo({ address }, _session, done) {
    if (!refusal || (refusal.to && refusal.to !== address)) return done();
    refused.push(address);
    done(Object.assign(new Error(`<${address}> refused`), { responseCode: refusal.code }));
  }

  async function take(stream, { mailFrom, rcptTo }) {
    const parsed = await simpleParser(stream, { skipTextToHtml: true, skipHtmlToText: true });
    const recipients = rcptTo.map(({ address }) => address);
    if (delay.ms && (!delay.to || recipients.includes(delay.to))) await sleep(delay.ms, null, { ref: false });
    const headers = Object.fromEntries(
      parsed.headerLines.map(({ key, line }) => [
        key,
        line
          .slice(key.length + 1)
          .replace(/\r?\n/g, "")
          .trim(),
      ]),
    );
    const { subject = "", text = "", html, messageId } = parsed;
    for (const to of recipients) {
      mails.add({ to, from: mailFrom.address, subject, text, html: html || "", messageId, headers, parsed });
    }
  }

  async function listen() {
    server = new SMTPServer({
      authOptional: true,
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      closeTimeout: 1,
      onRcptTo,
      onData: (stream, session, done) => take(stream, { ...session.envelope }).then(() => done(), done),
      ...options,
    });
    await new Promise((resolve, reject) => {
      // This also hears, and ignores, the errors of clients that are killed later.
      server.on("error", reject);
      server.listen(port, "127.0.0.1", resolve);
    });
    port = server.server.address().port;
  }

  async function stop() {
    const closing = server;
    server = null;
    if (closing) await new Promise((resolve) => closing.close(resolve));
  }

  await listen();
  const url = `smtp://127.0.0.1:${port}`;
  return {
    url,
    port,
    env: { SMTP_URL: url, MAIL_FROM: "recovery@example.com" },
    messages: mails.all,
    /** The recipient of each refused try. */
    refused,
    /** Waits for the oldest unread message to an address. */
    next: mails.next,
    unread: mails.unread,
    /** Answers RCPT with this code, for one address or for all. */
    refuse: (code = 550, to?: string) => void (refusal = { code, to }),
    slow: (ms: number, to?: string) => void (delay = { ms, to }),
    /** Ends refusing and being slow. */
    accept() {
      refusal = null;
      delay = { ms: 0 };
    },
    stop,
    /** Listens again on the same port. */
    async restart() {
      await stop();
      await listen();
    },
  };
}
