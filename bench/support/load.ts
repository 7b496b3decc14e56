export const CLIENTS = 8;

/** Works through the items, with `CLIENTS` under way at any time. */
export async function inParallel<Item>(items: Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  const queue = items.values();
  async function client() {
    for (const item of queue) await work(item);
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
}

export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** By nearest rank. */
export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? NaN;
}

export const median = (values: number[]) => percentile(values, 50);
