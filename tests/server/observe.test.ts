import { afterAll, expect, test } from "vitest";
import { z } from "zod";
import { apiAt } from "../support/api";
import { NEW_PASSWORD } from "../support/people";
import { codeIn, linkIn } from "../support/received";
import { startServer, TEST_SECRET } from "../support/server";
import { ADMIN_KEY, openSurroundings } from "../support/surroundings";

const around = await openSurroundings({ RESIT_LOG_LEVEL: "debug" });
const server = await startServer(around.env);
afterAll(() => server.stop().then(around.close));
const api = apiAt(server.url);

test("a recovery leaves a JSON line for each request, metrics, and no secret in either", async () => {
  const before = server.output.length;
  const { paths } = (await api.call("GET", "/openapi.json")).body;
  const jane = await api.addAccount(["email", "code-sheet"]);
  const [email, sheet] = jane.tasks;
  const begun = await api.call("POST", "/recoveries", { body: { address: jane.address } });
  const described = paths["/api/v1/recoveries"].post.responses[begun.status].content["application/json"];
  z.fromJSONSchema(described.schema).parse(begun.body);

  const { token } = begun.body;
  const post = (path, body = {}) => api.call("POST", `/recovery${path}`, { token, body });
  await post(`/tasks/${email.id}/challenge`);
  const code = codeIn(await around.smtp.next(jane.email));
  await post(`/tasks/${email.id}/answer`, { answer: code });
  await post(`/tasks/${sheet.id}/answer`, { answer: sheet.codes[0] });
  await post("/password", { password: NEW_PASSWORD });
  const link = linkIn(await around.smtp.next(jane.email), "/dispute/");
  const linkToken = link.split("/").at(-1);
  for (const url of [`${link}?t=${linkToken}`, `${link}/mangled`]) await (await fetch(url)).text();

  const scrape = (key) =>
    fetch(`${server.url}/api/v1/admin/metrics`, { headers: { authorization: `Bearer ${key}` } });
  expect((await scrape(token)).status).toBe(401);
  const scraped = await scrape(ADMIN_KEY);
  expect(scraped.headers.get("content-type")).toContain("text/plain; version=0.0.4");
  const metrics = await scraped.text();
  expect(metrics.split("\n")).toEqual(
    expect.arrayContaining([
      "resit_accounts 1",
      'resit_events_last_hour{type="password.reset"} 1',
      'resit_queue_jobs{queue="events"} 0',
      'resit_http_request_duration_seconds_count{method="POST",route="/api/v1/recovery/tasks/[id]/answer",status="200"} 2',
      expect.stringMatching(/^process_resident_memory_bytes \d+$/),
    ]),
  );

  const logged = () =>
    server.output
      .slice(before)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const requests = () =>
    logged()
      .filter(({ msg }) => msg === "Request")
      .map(({ method, route, status }) => `${method} ${route} ${status}`);
  await expect
    .poll(requests)
    .toEqual([
      "GET /api/v1/openapi.json 200",
      "PUT /api/v1/admin/accounts/[address] 201",
      "POST /api/v1/recoveries 201",
      "POST /api/v1/recovery/tasks/[id]/challenge 202",
      "POST /api/v1/recovery/tasks/[id]/answer 200",
      "POST /api/v1/recovery/tasks/[id]/answer 200",
      "POST /api/v1/recovery/password 204",
      "GET /recover/dispute/[token] 200",
      "GET unknown 404",
      "GET /api/v1/admin/metrics 401",
      "GET /api/v1/admin/metrics 200",
    ]);
  const secrets = [
    token,
    linkToken,
    sheet.codes[0],
    NEW_PASSWORD,
    jane.password,
    jane.address,
    ADMIN_KEY,
    TEST_SECRET,
  ];
  for (const secret of secrets) expect(server.output + metrics).not.toContain(secret);
  expect(server.output).not.toContain(code);
});
