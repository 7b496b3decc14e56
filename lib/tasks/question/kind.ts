import { z } from "zod";
import { decoyQuestion } from "@/lib/answers/catalogue";
import { MATCH_MODES, matchesAnswer } from "@/lib/answers/match";
import { NORMALISER_VERSION, normaliseAnswer } from "@/lib/answers/normalise";
import { hashSecret, verifySecret } from "@/lib/platform/argon";
import { line } from "@/lib/platform/input";
import { Problem } from "@/lib/platform/problem";
import { defineKind, type Setup } from "../kind";

const input = z.object({ question: line(), answer: line(), match: z.enum(MATCH_MODES).default("be") });

export const questionData = z.object({
  question: z.string(),
  match: z.enum(MATCH_MODES),
  /** An argon2id hash in `exact` mode; the other modes need the words themselves. */
  answer: z.string(),
  language: z.string(),
  normaliser: z.number(),
});

async function store({ question, answer, match }: z.infer<typeof input>, { holder }: Setup) {
  const language = holder.locale;
  const normal = normaliseAnswer(answer, language);
  if (!normal) throw new Problem("exam-refused", "kinds.question.blank", { field: "answer" });
  const stored = match === "exact" ? await hashSecret(normal) : answer;
  return { question, match, answer: stored, language, normaliser: NORMALISER_VERSION };
}

export const question = defineKind({
  name: "question",
  knowledge: true,
  strength: "weak",
  points: 3,
  maxPoints: 5,
  risk: { profile: "answer" },
  guessLimit: "across-attempts",
  decoyChance: 0.45,

  input,
  data: questionData,
  create: async (typed, setup) => ({ data: await store(typed, setup) }),
  edit: { input, apply: (_data, typed, setup) => store(typed, setup) },
  decoy: (random, { t }) => ({
    question: decoyQuestion(random, t),
    match: "be" as const,
    answer: random.uuid(),
    language: "en",
    normaliser: NORMALISER_VERSION,
  }),

  identity: (data) => `question:${data.question.toLowerCase()}`,
  describe: (data) => data.question,
  mask: (data, t, locked) => (locked ? t("kinds.question.hidden") : data.question),

  async check({ answer, match, language }, guess) {
    if (match === "exact") return { correct: await verifySecret(answer, normaliseAnswer(guess, language)) };
    return { correct: matchesAnswer(answer, guess, match, language) };
  },
});
