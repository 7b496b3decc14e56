"use client";

import { createContext, use, type ReactNode } from "react";
import english from "@/messages/en/ui.json";

type Words = typeof english.failure;

// Next gives an error page no props of ours, so the root layout hands its words down this way.
const WordsContext = createContext<Words>(english.failure);

export function FailureWords({ words, children }: { words: Words; children: ReactNode }) {
  return <WordsContext value={words}>{children}</WordsContext>;
}

export function Failure() {
  const { title, body, retry } = use(WordsContext);
  return (
    <main id="main" className="mx-auto max-w-2xl space-y-5 px-4 py-16 sm:px-6">
      <title>{title}</title>
      <h1>{title}</h1>
      <p className="text-muted sm:text-lg">{body}</p>
      <button type="button" onClick={() => location.reload()} className="button button-primary">
        {retry}
      </button>
    </main>
  );
}
