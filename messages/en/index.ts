import account from "./account.json";
import admin from "./admin.json";
import assist from "./assist.json";
import audit from "./audit.json";
import checkup from "./checkup.json";
import contest from "./contest.json";
import delivery from "./delivery.json";
import design from "./design.json";
import directory from "./directory.json";
import exam from "./exam.json";
import forms from "./forms.json";
import importing from "./import.json";
import letters from "./letters.json";
import phone from "./phone.json";
import practice from "./practice.json";
import problems from "./problems.json";
import questions from "./questions.json";
import quiz from "./quiz.json";
import recover from "./recover.json";
import reminders from "./reminders.json";
import reports from "./reports.json";
import settings from "./settings.json";
import shares from "./shares.json";
import site from "./site.json";
import ui from "./ui.json";
import vouch from "./vouch.json";
import { kinds } from "./kinds";

export const en = {
  account,
  admin,
  assist,
  audit,
  checkup,
  contest,
  delivery,
  design,
  directory,
  exam,
  forms,
  import: importing,
  letters,
  phone,
  practice,
  problems,
  questions,
  quiz,
  recover,
  reminders,
  reports,
  settings,
  shares,
  site,
  ui,
  vouch,
  kinds,
};
