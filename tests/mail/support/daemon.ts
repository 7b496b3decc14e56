import { execFile, spawn } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export { freePort } from "@/tests/support/port";

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

export async function run(program: string, args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { env })).stdout.trim();
}

/** Open to other users, because these servers give up root. */
export function newFolder(name: string): string {
  const folder = mkdtempSync(path.join(tmpdir(), `resit-${name}-`));
  chmodSync(folder, 0o755);
  return folder;
}

export function removeFolder(folder: string) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function listens(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = net.connect(port, host, () => resolve(Boolean(socket.destroy())));
    socket.on("error", () => resolve(false));
  });
}

/** Runs a server in the foreground until it listens. Stopping it removes its folder. */
export async function startDaemon([program, ...args]: string[], { folder, port, host = "127.0.0.1" }) {
  const child = spawn(program, args, { env, cwd: folder, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const exited = new Promise((resolve) => child.on("exit", resolve).on("error", resolve));

  // Its own process group, so that its workers end with it.
  function kill() {
    try {
      process.kill(-Number(child.pid), "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
  process.on("exit", kill);
  async function stop() {
    process.off("exit", kill);
    kill();
    await exited;
    removeFolder(folder);
  }

  for (const deadline = Date.now() + 60_000; !(await listens(host, port)); await sleep(50)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${program} did not start:\n${output}`);
  }
  return { stop, output: () => output };
}

/** A self-signed certificate for one address, which is also its own authority. */
export async function newCertificate(folder: string, address = "127.0.0.1") {
  const [key, cert] = ["key", "cert"].map((name) => path.join(folder, `${address}-${name}.pem`));
  await run("openssl", [
    ...["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", "/CN=Resit test"],
    ...[
      "-addext",
      `subjectAltName=${net.isIP(address) ? "IP" : "DNS"}:${address}`,
      "-keyout",
      key,
      "-out",
      cert,
    ],
  ]);
  return { key, cert };
}
