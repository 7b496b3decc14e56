import { Refused, signIn } from "./auth";

/** Signs in through next-auth and goes to `next`, or throws the Problem that refused it. */
export async function signInAndGo(
  typed: { address: string; password: string; solution?: string },
  next: string,
) {
  await signIn("password", { solution: "", ...typed, redirectTo: next }).catch((error: unknown) => {
    throw error instanceof Refused ? error.problem : error;
  });
}
