import { expect, test } from "vitest";
import { WRITTEN_SCHEMES } from "@/lib/directories/hashes/schemes";
import { createHash, verifyHash } from "@/lib/directories/hashes/stored";
import { doveadmHash, doveadmVerifies } from "./support/dovecot";

const WRITTEN = Object.keys(WRITTEN_SCHEMES).filter((scheme) => scheme !== "BCRYPT-SHA256");
const READ_ONLY = [
  "MD5-CRYPT",
  "MD5",
  "CRYPT",
  "SHA",
  "SHA256",
  "SHA512",
  "SMD5",
  "PLAIN-MD5",
  "LDAP-MD5",
  "PLAIN",
];
const ENCODED = ["SSHA256.HEX", "SHA512-CRYPT.B64", "PLAIN.B64"];

// Lengths at the digests' sizes, where crypt libraries go wrong, and text that normalising would change.
const PASSWORDS = [1, 16, 32, 64, 72].map((length) => "Kite9.orbit+".repeat(6).slice(0, length));
PASSWORDS.push(" gru\u0308n-密码-🔑 x");

test.for([...WRITTEN, ...READ_ONLY, ...ENCODED])(
  "Dovecot's %s hashes verify, for their password only",
  async (scheme) => {
    for (const password of scheme.startsWith("ARGON") ? PASSWORDS.slice(-1) : PASSWORDS) {
      const hash = await doveadmHash(scheme, password);
      expect(await verifyHash(hash, password, "BLF-CRYPT"), hash).toBe(true);
      expect(await verifyHash(hash, `x${password}`, "BLF-CRYPT"), hash).toBe(false);
    }
  },
);

test.for(["BLF-CRYPT", "SHA256-CRYPT", "SHA512-CRYPT", "MD5-CRYPT", "ARGON2ID", "PBKDF2"])(
  "a %s hash verifies without its label",
  async (scheme) => {
    const rounds = scheme.startsWith("SHA") ? ["-r", "1234"] : [];
    const hash = (await doveadmHash(scheme, "a password", ...rounds)).replace(/^\{.*?\}/, "");
    expect(await verifyHash(hash, "a password", "SSHA512")).toBe(true);
  },
);

test.for(WRITTEN)("Dovecot verifies the %s hashes that Resit writes", async (scheme) => {
  for (const password of PASSWORDS.slice(-3)) {
    expect(await doveadmVerifies(await createHash(password, scheme, ""), password)).toBe(true);
  }
  expect(await doveadmVerifies(await createHash("one", scheme, ""), "another")).toBe(false);
});
