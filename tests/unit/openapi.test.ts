import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { GET } from "@/app/api/v1/openapi.json/route";
import { provideContext } from "@/lib/platform/context";

provideContext({ settings: { url: "https://recover.example.org" } });
const reply = await GET(new Request("https://recover.example.org"), { params: Promise.resolve({}) });
const { paths } = await reply.json();

test("every route under /api/v1 is in the document, and nothing else is", async () => {
  const files = readdirSync("app/api/v1", { recursive: true }).filter((file) =>
    /^[^[].*route\.ts$/.test(file),
  );
  const served = [];
  for (const file of files) {
    const path = `/api/v1/${file.replace("/route.ts", "").replaceAll("[", "{").replaceAll("]", "}")}`;
    const methods = Object.keys(await import(resolve("app/api/v1", file))).filter((name) =>
      /^[A-Z]+$/.test(name),
    );
    served.push(...methods.map((method) => `${method.toLowerCase()} ${path}`));
  }
  const described = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => `${method} ${path}`),
  );
  expect(described.sort(), "app/api/_lib/routes.ts lists the routes").toEqual(served.sort());
});

test("an operation has its parameters, its guard, and the shapes of its body and reply", () => {
  const { post } = paths["/api/v1/admin/accounts/{address}/simulate"];
  expect(post).toMatchObject({
    security: [{ key: ["read"] }],
    parameters: [{ name: "address", in: "path" }],
  });
  expect(post.requestBody.content["application/json"].schema.required).toEqual(["tasks"]);
  expect(post.responses[200].content["application/json"].schema.required).toEqual([
    "needed",
    "earned",
    "passed",
  ]);
  expect(Object.keys(paths["/api/v1/recovery/password"].post.responses)).toEqual(["204", "default"]);

  const ids = Object.values(paths).flatMap((item) =>
    Object.values(item).map(({ operationId }) => operationId),
  );
  expect(new Set(ids).size).toBe(ids.length);
});
