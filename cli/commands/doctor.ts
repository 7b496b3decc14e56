import { Command } from "commander";
import { examine, type Examination } from "../doctor/examine";
import { EXIT } from "../exit";

function report(examination: Examination): string[] {
  return Object.entries(examination).flatMap(([topic, findings]) => [
    topic,
    ...findings.map(({ level, text }) => `  ${level.padEnd(8)} ${text}`),
  ]);
}

export const doctor = new Command("doctor")
  .summary("check the set-up, and say how to mend it")
  .description(
    "Checks the settings, the database, mail, Twilio and the directory. It sends and changes nothing.",
  )
  .option("--json", "print the findings as JSON")
  .action(async ({ json }: { json?: boolean }) => {
    const examination = await examine(process.env);
    const findings = Object.values(examination).flat();
    const count = (wanted: string) => findings.filter(({ level }) => level === wanted).length;
    const summary = `Errors: ${count("error")}. Warnings: ${count("warning")}.`;
    console.log(
      json ? JSON.stringify(examination, null, 2) : [...report(examination), "", summary].join("\n"),
    );
    if (count("error") > 0) process.exitCode = EXIT.failed;
  });
