import { solveChallenge, type Challenge } from "altcha-lib";
import { deriveKey } from "altcha-lib/algorithms/web/pbkdf2";

/** The `solution` field for a puzzle, or null if this browser could not find it in time. */
export async function solvePuzzle(puzzle: object): Promise<string | null> {
  // Browsers keep WebCrypto from pages that are not served over HTTPS.
  if (!isSecureContext) return null;
  const challenge = puzzle as Challenge;
  const solution = await solveChallenge({ challenge, deriveKey });
  return solution && JSON.stringify({ challenge, solution });
}
