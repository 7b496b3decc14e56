import { generate } from "otplib";
import { expect } from "vitest";
import { apiAt } from "./api";
import { NEW_PASSWORD } from "./people";
import { codeIn, linkIn } from "./received";
import { startServer } from "./server";
import { openSurroundings } from "./surroundings";

/** Drives one attempt over HTTP. Each step returns the reply. */
function attemptOver(api, { smtp, twilio }, person, token) {
  const post = (path, body) => api.call("POST", `/recovery${path}`, { token, body });
  const ask = (kind, body = {}) => post(`/tasks/${person.task(kind).id}/challenge`, body);
  const answer = (kind, typed) => post(`/tasks/${person.task(kind).id}/answer`, { answer: typed });
  const oldPasswords = ["first old password", "second old password"];

  async function rightAnswer(kind) {
    if (kind === "question") return "Mrs. Smith";
    if (kind === "old-password") return oldPasswords.shift();
    if (kind === "code-sheet") return person.task(kind).codes.shift();
    if (kind === "totp") return generate({ secret: person.task(kind).secret });
    expect((await ask(kind)).status).toBe(202);
    if (kind === "email") return codeIn(await smtp.next(person.email, /\b\d{8}\b/));
    if (kind === "sms") return codeIn(await twilio.next(person.phone, /#\d{8}/));
    const { pathname } = new URL(linkIn(await smtp.next(person.friend), "/vouch/"));
    return (await api.call("POST", pathname, { body: { askedBy: "in-person" } })).body.code;
  }

  return {
    token,
    post,
    ask,
    answer,
    rightAnswer,
    read: () => api.call("GET", "/recovery", { token }),
    reset: (password = NEW_PASSWORD) => post("/password", { password }),
    async pass(...kinds) {
      for (const kind of kinds)
        expect(await answer(kind, await rightAnswer(kind))).toMatchObject({
          status: 200,
          body: { correct: true },
        });
    },
  };
}

/** The API at `url`, with the steps of a recovery. */
export function clientOf(url, carriers) {
  const api = apiAt(url);
  const resume = (person, token) => attemptOver(api, carriers, person, token);
  async function recover(person, address = person.address) {
    const begun = await api.call("POST", "/recoveries", { body: { address } });
    expect(begun.status).toBe(201);
    return { ...resume(person, begun.body.token), begun: begun.body };
  }
  async function passwordWorks({ address }, password) {
    return (await api.admin("POST", `/accounts/${address}/verify-password`, { password })).body.valid;
  }
  return { ...api, resume, recover, passwordWorks };
}

/** The built server in a process of its own, with a database, a relay and a Twilio. */
export async function runSite(settings = {}) {
  const around = await openSurroundings(settings);
  const server = await startServer(around.env);
  async function close() {
    await server.stop();
    await around.close();
  }
  return { ...around, ...clientOf(server.url, around), server, close };
}
