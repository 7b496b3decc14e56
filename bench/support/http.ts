import { Agent, request } from "node:http";

// The clients share the server's cores, and fetch would take several times the CPU.
const agent = new Agent({ keepAlive: true, timeout: 60_000 });

interface Call {
  method?: string;
  headers?: Record<string, string>;
  body?: object;
}

/** Returns the reply's text. Throws on any status but the one expected. */
export function call(
  url: string,
  expected: number,
  { method = "POST", headers, body }: Call,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { method, agent, family: 4, headers: { "content-type": "application/json", ...headers } };
    const sending = request(url, options, (reply) => {
      let text = "";
      reply.setEncoding("utf8").on("data", (chunk) => (text += chunk));
      reply.on("error", reject).on("end", () => {
        if (reply.statusCode === expected) resolve(text);
        else reject(new Error(`${method} ${url} gave ${reply.statusCode}: ${text.slice(0, 300)}`));
      });
    });
    sending.on("error", reject).on("timeout", () => sending.destroy(new Error(`${url} did not answer`)));
    sending.end(body && JSON.stringify(body));
  });
}
