// MD5-crypt and SHA-crypt. The npm packages for these are wrong for some lengths and for non-ASCII text.
import { createHash } from "node:crypto";
import { setImmediate as yieldToOthers } from "node:timers/promises";

export const CRYPT_ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

// The order in which each variant writes out the bytes of its last digest.
const BYTE_ORDER = {
  md5: [0, 6, 12, 1, 7, 13, 2, 8, 14, 3, 9, 15, 4, 10, 5, 11],
  sha256: [
    0, 10, 20, 21, 1, 11, 12, 22, 2, 3, 13, 23, 24, 4, 14, 15, 25, 5, 6, 16, 26, 27, 7, 17, 18, 28, 8, 9, 19,
    29, 31, 30,
  ],
  sha512: [
    0, 21, 42, 22, 43, 1, 44, 2, 23, 3, 24, 45, 25, 46, 4, 47, 5, 26, 6, 27, 48, 28, 49, 7, 50, 8, 29, 9, 30,
    51, 31, 52, 10, 53, 11, 32, 12, 33, 54, 34, 55, 13, 56, 14, 35, 15, 36, 57, 37, 58, 16, 59, 17, 38, 18,
    39, 60, 40, 61, 19, 62, 20, 41, 63,
  ],
};

type Algorithm = keyof typeof BYTE_ORDER;

function digestOf(algorithm: Algorithm, parts: Buffer[]): Buffer {
  return createHash(algorithm).update(Buffer.concat(parts)).digest();
}

function repeatTo(length: number, bytes: Buffer): Buffer {
  return Buffer.alloc(length, bytes);
}

/** One part for each binary digit of `length`, lowest first. */
function byBits(length: number, forOne: Buffer, forZero: Buffer): Buffer[] {
  const parts = [];
  for (let rest = length; rest > 0; rest >>= 1) parts.push(rest & 1 ? forOne : forZero);
  return parts;
}

function encode(algorithm: Algorithm, digest: Buffer): string {
  const bytes = Buffer.from(BYTE_ORDER[algorithm].map((position) => digest.readUInt8(position)));
  let text = "";
  for (let start = 0; start < bytes.length; start += 3) {
    const size = Math.min(3, bytes.length - start);
    const group = bytes.readUIntBE(start, size);
    for (let digit = 0; digit <= size; digit++) text += CRYPT_ALPHABET.charAt((group >> (6 * digit)) & 63);
  }
  return text;
}

async function stretch(algorithm: Algorithm, first: Buffer, key: Buffer, salt: Buffer, rounds: number) {
  let digest = first;
  for (let round = 0; round < rounds; round++) {
    const middle = [...(round % 3 ? [salt] : []), ...(round % 7 ? [key] : [])];
    digest = digestOf(algorithm, round % 2 ? [key, ...middle, digest] : [digest, ...middle, key]);
    if (round % 500 === 499) await yieldToOthers();
  }
  return encode(algorithm, digest);
}

/** The part of a `$1$` hash that follows its salt. */
export function md5Crypt(password: string, saltText: string): Promise<string> {
  const [key, salt] = [Buffer.from(password), Buffer.from(saltText)];
  const filler = repeatTo(key.length, digestOf("md5", [key, salt, key]));
  const tail = byBits(key.length, Buffer.alloc(1), key.subarray(0, 1));
  return stretch("md5", digestOf("md5", [key, Buffer.from("$1$"), salt, filler, ...tail]), key, salt, 1000);
}

/** The part of a `$5$` or `$6$` hash that follows its salt. */
export function shaCrypt(
  algorithm: "sha256" | "sha512",
  password: string,
  saltText: string,
  rounds = 5000,
): Promise<string> {
  const [key, salt] = [Buffer.from(password), Buffer.from(saltText)];
  const alternate = digestOf(algorithm, [key, salt, key]);
  const tail = byBits(key.length, alternate, key);
  const first = digestOf(algorithm, [key, salt, repeatTo(key.length, alternate), ...tail]);
  const disguise = (bytes: Buffer, times: number) =>
    repeatTo(bytes.length, digestOf(algorithm, Array<Buffer>(times).fill(bytes)));
  return stretch(
    algorithm,
    first,
    disguise(key, key.length),
    disguise(salt, 16 + first.readUInt8(0)),
    rounds,
  );
}
