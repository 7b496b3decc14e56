import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False until scripts run, so that a button which needs them is never shown dead. */
export function useScripted(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
