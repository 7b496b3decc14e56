import { wording } from "./wording";

const { bank } = wording("en", "quiz");
const QUIZ_IDS = Object.keys(bank);

/** Twelve questions from all over the bank, each with its owner's choice. */
export const ANSWERS = Object.fromEntries(
  Array.from({ length: 12 }, (_, at) => [QUIZ_IDS[at * 17], 1 + (at % 6)]),
);

export const quizTask = (rest = {}) => ({ kind: "quiz", answers: ANSWERS, asked: 4, ...rest });
export const cardTask = (rest = {}) => ({ kind: "wallet-card", answers: ANSWERS, ...rest });

export const otherChoice = (choice) => 1 + ((choice ?? 0) % 6);

/** The bank's questions that a page, a text or a call holds, in its order. A text has straight apostrophes. */
export function questionsIn(text) {
  const straight = (words) => words.replaceAll("’", "'");
  const plain = straight(text);
  const at = (id) => plain.indexOf(straight(bank[id].text));
  return QUIZ_IDS.filter((id) => at(id) >= 0).sort((a, b) => at(a) - at(b));
}

/** What the owner reads off their card for a question's number. */
export function fromCard(card, number, answers = ANSWERS) {
  const { id, choices } = card.find((question) => question.number === number);
  return choices[answers[id] - 1].number;
}
