// Time and live heap for 10,000 and 100,000 rows. Fails if the larger takes over 11 times as long.
//   node --expose-gc --import tsx bench/import.ts
import { SYSTEM } from "@/lib/audit/record";
import { importCsv } from "@/lib/import/import";
import { onScratchSite } from "./scratch-site";

const MOST_RATIO = 11;

function* file(rows: number) {
  yield Buffer.from("address,name,email,phone\n");
  for (let n = 0; n < rows; n++)
    yield Buffer.from(`user${n}@example.com,User ${n},backup${n}@example.org,+1425${2_000_000 + n}\n`);
}

function measure(rows: number) {
  return onScratchSite(async ({ ctx }) => {
    let heapMb = 0;
    function onProgress({ done }: { done: number }) {
      // A collection costs time, so both sizes get the same number for each row.
      if (done % 5000 >= 500) return;
      globalThis.gc?.();
      heapMb = Math.max(heapMb, Math.round(process.memoryUsage().heapUsed / 2 ** 20));
    }
    const start = performance.now();
    const { created } = await importCsv(ctx, file(rows), { dryRun: false, onProgress }, SYSTEM);
    if (created !== rows) throw new Error(`Only ${created} of ${rows} accounts were created`);
    return { rows, seconds: Math.round(performance.now() - start) / 1000, heapMb };
  });
}

const [small, large] = [await measure(10_000), await measure(100_000)];
console.table([small, large]);
console.log(`Ratio: ${(large.seconds / small.seconds).toFixed(1)}`);
if (large.seconds > MOST_RATIO * small.seconds) process.exitCode = 1;
