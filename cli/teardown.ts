type Step = () => Promise<void>;

/** Closes things in the reverse of the order they were opened in: each once, even if another fails. */
export function createTeardown(): { add(step: Step): void; run: Step } {
  const steps: Step[] = [];
  async function run(): Promise<void> {
    const step = steps.pop();
    if (step) await step().finally(run);
  }
  return { add: (step) => void steps.push(step), run };
}
