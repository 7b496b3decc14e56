import { newClient, newPerson, tasksFor } from "./people";
import { ADMIN_KEY } from "./surroundings";

/** A client of the HTTP API. Each call comes from a new address unless `client` names one. */
export function apiAt(url) {
  async function call(method, path, { token, body, client = newClient() } = {}) {
    const headers = { "content-type": "application/json", "x-forwarded-for": client };
    if (token) headers.authorization = `Bearer ${token}`;
    const text = body === undefined || typeof body === "string" ? body : JSON.stringify(body);
    const reply = await fetch(`${url}/api/v1${path}`, { method, headers, body: text });
    const raw = await reply.text();
    return { status: reply.status, headers: reply.headers, body: raw ? JSON.parse(raw) : undefined };
  }
  const admin = (method, path, body) => call(method, `/admin${path}`, { token: ADMIN_KEY, body });

  async function addAccount(tasks = ["email", "sms"], rest = {}, person = newPerson()) {
    const body = { name: person.name, password: person.password, tasks: tasksFor(person, tasks), ...rest };
    const reply = await admin("PUT", `/accounts/${person.address}`, body);
    if (reply.status >= 300) throw new Error(`Provisioning failed: ${JSON.stringify(reply.body)}`);
    return {
      ...person,
      tasks: reply.body.tasks,
      task: (kind) => reply.body.tasks.find((task) => task.kind === kind),
    };
  }

  return { call, admin, addAccount };
}
