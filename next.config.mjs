import { fileURLToPath } from "node:url";
import { PHASE_PRODUCTION_SERVER } from "next/constants.js";

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // Next would otherwise take a lock file in a folder above this one for the root of the project.
  outputFileTracingRoot: fileURLToPath(new URL(".", import.meta.url)),
  // `npm test` runs the type checker; a user's first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  generateBuildId: () => process.env.RESIT_BUILD_ID ?? null,
  images: { unoptimized: true },
  experimental: {
    turbopackSourceMaps: false,
    // Loading every page at start costs seconds, and memory for pages that a site may never open.
    preloadEntriesOnStart: false,
    // The server in cli/ refuses large bodies route by route. This is only the ceiling for uploads.
    serverActions: { bodySizeLimit: "22mb" },
  },
};

export default async function configure(phase) {
  // The plug-in only steers the compiler. It needs the sources, which an installed package lacks.
  if (phase === PHASE_PRODUCTION_SERVER) return config;
  const { default: createNextIntlPlugin } = await import("next-intl/plugin");
  return createNextIntlPlugin("./app/_lib/intl.ts")(config);
}
