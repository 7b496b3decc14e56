import codeSheet from "./code-sheet.json";
import email from "./email.json";
import oldPassword from "./old-password.json";
import passkey from "./passkey.json";
import question from "./question.json";
import questionSet from "./question-set.json";
import quiz from "./quiz.json";
import sms from "./sms.json";
import totp from "./totp.json";
import trustee from "./trustee.json";
import walletCard from "./wallet-card.json";

export const kinds = {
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
