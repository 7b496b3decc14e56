import { randomBytes } from "node:crypto";
import { newPerson } from "./people";

export const PHONE_LINE = { RESIT_PHONE_LINE: "+1 425 555 0100", RESIT_HELP_DESK_PHONE: "+1 425 555 0199" };

const unescape = (xml) => xml.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
const attribute = (xml, tag, name) => new RegExp(`<${tag} [^>]*${name}="([^"]*)"`).exec(xml)?.[1];
const spoken = (xml) =>
  [...xml.matchAll(/<Say[^>]*>(.*?)<\/Say>/gs)].map((say) => unescape(say[1])).join(" ");

/** Plays Twilio's part in one call to the site at `url`: it signs each request and follows the TwiML. */
export async function ring(url, twilio, send = fetch, from = newPerson().phone) {
  const sid = `CA${randomBytes(16).toString("hex")}`;
  const always = { CallSid: sid, AccountSid: twilio.accountSid, From: from, CallStatus: "in-progress" };
  const entry = `${url}/api/twilio/voice`;
  let last;

  function post(target, extra = {}, sign = twilio.sign) {
    const params = { ...always, ...extra };
    const headers = { "x-twilio-signature": sign(target, params) };
    return send(new Request(target, { method: "POST", headers, body: new URLSearchParams(params) }));
  }

  async function twiml(target, extra) {
    const reply = await post(target, extra);
    if (reply.status !== 200) throw new Error(`${target} answered ${reply.status}`);
    const xml = await reply.text();
    const redirect = /<Redirect>(.*?)</.exec(xml)?.[1];
    return redirect ? twiml(redirect, {}) : xml;
  }

  async function follow(target, extra) {
    if (!target) throw new Error(`The call is not waiting for that: ${call.xml}`);
    last = [target, extra];
    call.xml = await twiml(target, extra);
    call.heard = spoken(call.xml);
    call.action = attribute(call.xml, "(?:Gather|Dial)", "action");
    call.dialled = /<(?:Number|Sip) [^>]*>(.*?)</.exec(call.xml)?.[1];
    return call.heard;
  }

  const call = {
    sid,
    post,
    async press(keys) {
      const most = Number(attribute(call.xml, "Gather", "numDigits"));
      if (String(keys).length > most) throw new Error(`Twilio would cut ${keys} short at ${most} keys`);
      return follow(attribute(call.xml, "Gather", "action"), { Digits: String(keys) });
    },
    /** Twilio reports silence only when it is asked to. */
    wait: () => follow(call.xml.includes('actionOnEmptyResult="true"') && call.action, {}),
    choose: (task) => call.press(new RegExp(`For [^.]*${task}[^.]*press (\\d)`).exec(call.heard)[1]),
    repeat: () => follow(...last),
    /** What the help desk hears on picking up. */
    whisper: async () =>
      spoken(await twiml(attribute(call.xml, "(?:Number|Sip)", "url"), { CallSid: "CAdesk" })),
    deskEnds: (DialCallStatus = "completed") =>
      follow(attribute(call.xml, "Dial", "action"), { DialCallStatus }),
    hangUp: () => twiml(entry, { CallStatus: "completed" }),
  };
  await follow(entry, { CallStatus: "ringing" });
  return call;
}
