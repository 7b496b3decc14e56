import ui from "./ui.json";
import site from "./site.json";
import problems from "./problems.json";
import letters from "./letters.json";
import delivery from "./delivery.json";
import directory from "./directory.json";
import exam from "./exam.json";
import kinds from "./kinds.json";
import recover from "./recover.json";
import settings from "./settings.json";
import account from "./account.json";
import contest from "./contest.json";
import vouch from "./vouch.json";
import admin from "./admin.json";
import assist from "./assist.json";
import importing from "./import.json";
import checkup from "./checkup.json";
import practice from "./practice.json";
import reminders from "./reminders.json";
import questions from "./questions.json";
import quiz from "./quiz.json";
import passkey from "./passkey.json";
import phone from "./phone.json";
import shares from "./shares.json";

export const en = {
  ui,
  site,
  problems,
  letters,
  delivery,
  directory,
  exam,
  kinds,
  recover,
  settings,
  account,
  contest,
  vouch,
  admin,
  assist,
  import: importing,
  checkup,
  practice,
  reminders,
  questions,
  quiz,
  passkey,
  phone,
  shares,
};
