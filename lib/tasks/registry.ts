import { codeSheet } from "./code-sheet/kind";
import { email } from "./email/kind";
import type { TaskKind } from "./kind";
import { oldPassword } from "./old-password/kind";
import { questionSet } from "./question-set/kind";
import { passkey } from "./passkey/kind";
import { question } from "./question/kind";
import { quiz } from "./quiz/kind";
import { sms } from "./sms/kind";
import { totp } from "./totp/kind";
import { trustee } from "./trustee/kind";
import { walletCard } from "./wallet-card/kind";

/** In the order that pages show them. */
export const KINDS: readonly TaskKind[] = [
  email,
  sms,
  codeSheet,
  totp,
  passkey,
  trustee,
  question,
  questionSet,
  oldPassword,
  quiz,
  walletCard,
];

export function findKind(name: string): TaskKind | undefined {
  return KINDS.find((kind) => kind.name === name);
}

export function kindNamed(name: string): TaskKind {
  const kind = findKind(name);
  if (!kind) throw new Error(`A stored task has the unknown kind ${name}`);
  return kind;
}
