import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

/**
 * A port that stays free while a server starts, or restarts. It lies below those that the system hands out,
 * and holding its UDP twin keeps it from the tests in other processes.
 */
export async function freePort(): Promise<number> {
  const port = randomInt(20_000, 32_000);
  const claim = createSocket("udp4").unref();
  try {
    await once(claim.bind(port, "127.0.0.1"), "listening");
    const probe = createServer().listen(port, "127.0.0.1");
    await once(probe, "listening");
    await once(probe.close(), "close");
    return port;
  } catch (error) {
    claim.close();
    if (error.code === "EADDRINUSE") return freePort();
    throw error;
  }
}
