import { createECDH, createHash, createPrivateKey, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";

const PRESENT = 0x01;
const VERIFIED = 0x04;
const ATTESTED = 0x40;

const sha256 = (data) => createHash("sha256").update(data).digest();
const text = (bytes) => Buffer.from(bytes).toString("base64url");

/** A browser and a device with one ES256 passkey, made from `seed`. `quirks` make it misbehave for one reply. */
export function newAuthenticator(url, { counts = true, seed = text(randomBytes(16)) } = {}) {
  const curve = createECDH("prime256v1");
  curve.setPrivateKey(sha256(seed));
  const [x, y] = [1, 33].map((at) => text(curve.getPublicKey().subarray(at, at + 32)));
  const privateKey = createPrivateKey({
    format: "jwk",
    key: { kty: "EC", crv: "P-256", x, y, d: text(sha256(seed)) },
  });
  const point = (part) => new Uint8Array(Buffer.from(part, "base64url"));
  const cose = isoCBOR.encode(
    new Map([
      [1, 2],
      [3, -7],
      [-1, 1],
      [-2, point(x)],
      [-3, point(y)],
    ]),
  );
  const rawId = sha256(`id ${seed}`).subarray(0, 16);
  const id = text(rawId);
  let uses = 0;

  function parts(type, { challenge }, quirks, flags = 0) {
    const { origin = url, rpId = new URL(url).hostname, verified = true } = quirks;
    const head = Buffer.concat([sha256(rpId), Buffer.alloc(5)]);
    head.writeUInt8(flags | PRESENT | (verified ? VERIFIED : 0), 32);
    head.writeUInt32BE(quirks.counter ?? (counts ? ++uses : 0), 33);
    return { head, client: Buffer.from(JSON.stringify({ type, challenge, origin })) };
  }
  const reply = (response) => ({ id, rawId: id, type: "public-key", response });

  return {
    credential: { id, publicKey: text(cose) },
    create(options, quirks = {}) {
      const { head, client } = parts("webauthn.create", options, quirks, ATTESTED);
      const authData = new Uint8Array(Buffer.concat([head, Buffer.alloc(16), Buffer.of(0, 16), rawId, cose]));
      const attestation = new Map([
        ["fmt", "none"],
        ["attStmt", new Map()],
        ["authData", authData],
      ]);
      return reply({ clientDataJSON: text(client), attestationObject: text(isoCBOR.encode(attestation)) });
    },
    get(options, quirks = {}) {
      const { head, client } = parts("webauthn.get", options, quirks);
      const signature = sign("sha256", Buffer.concat([head, sha256(client)]), privateKey);
      return reply({
        clientDataJSON: text(client),
        authenticatorData: text(head),
        signature: text(signature),
      });
    },
  };
}
