import { ensureBuilt } from "../../scripts/compile.mjs";

/** Global setup: tests of the built server must not pass or fail on a stale build. */
export default () => ensureBuilt();
