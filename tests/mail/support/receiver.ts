import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import bcrypt from "bcryptjs";
import { createReceiver } from "@/integrations/webhook/receiver.mjs";
import { newFolder, removeFolder } from "./daemon";

/** The example receiver. `afterCall` runs between its work and its reply. */
export async function startReceiver(mailboxes, afterCall?) {
  const folder = newFolder("receiver");
  const [file, secret] = [`${folder}/mailboxes.json`, `whsec_${randomBytes(32).toString("base64")}`];
  const save = (list) => writeFileSync(file, JSON.stringify(list));
  save(mailboxes.map(({ password = "", ...rest }) => ({ ...rest, hash: bcrypt.hashSync(password, 4) })));
  const server = createReceiver({ secret, file, afterCall }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    env: { RESIT_DIRECTORY: "webhook", DIRECTORY_WEBHOOK_URL: url, DIRECTORY_WEBHOOK_SECRET: secret },
    load: () => JSON.parse(readFileSync(file, "utf8")),
    save,
    stop() {
      server.close().closeAllConnections();
      removeFolder(folder);
    },
  };
}
