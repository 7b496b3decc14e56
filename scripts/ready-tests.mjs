import { ensureChromium } from "./chromium.mjs";
import { ensureBuilt } from "./compile.mjs";
import { ensureInstalled } from "./install.mjs";

// Importing this, or running it, installs and builds all that the tests need.
await ensureInstalled();
const [chromium] = await Promise.all([ensureChromium(), ensureBuilt()]);

export const env = { NODE_ENV: "test", CHROMIUM_PATH: chromium };
