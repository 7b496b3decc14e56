import type { TaskKind } from "@/lib/tasks/kind";
import { codeSheet } from "./code-sheet/ui";
import { email } from "./email/ui";
import type { KindUi } from "./kind-ui";
import { oldPassword } from "./old-password/ui";
import { questionSet } from "./question-set/ui";
import { passkey } from "./passkey/ui";
import { question } from "./question/ui";
import { quiz } from "./quiz/ui";
import { sms } from "./sms/ui";
import { totp } from "./totp/ui";
import { trustee } from "./trustee/ui";
import { walletCard } from "./wallet-card/ui";

const UIS: Record<string, KindUi> = {
  "code-sheet": codeSheet,
  email,
  "old-password": oldPassword,
  passkey,
  question,
  "question-set": questionSet,
  quiz,
  sms,
  totp,
  trustee,
  "wallet-card": walletCard,
};

export function uiFor({ name }: Pick<TaskKind, "name">): KindUi {
  const ui = UIS[name];
  if (!ui) throw new Error(`The kind ${name} has no pages`);
  return ui;
}
