import createNextIntlPlugin from "next-intl/plugin";

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  // `npm test` runs the type checker; a user's first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  // The server in cli/ refuses large bodies route by route. This is only the ceiling for uploads.
  experimental: { serverActions: { bodySizeLimit: "52mb" } },
};

export default createNextIntlPlugin("./app/_lib/intl.ts")(config);
