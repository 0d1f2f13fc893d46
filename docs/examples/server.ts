import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as env from "envcodec/node";

const schema = env.schema(
  {
    host: env.hostname({ default: "127.0.0.1" }),
    port: env.port({ default: 8080, short: "p" }),
    greeting: env.string({ default: "Hello" }),
    adminToken: env.secret(),
  },
  { prefix: "APP" },
);

const layers = { args: true, dotenv: true };
const config = env.loadOrExit(schema, layers);

// An explanation hides secrets, but its values are still someone's text, so they are escaped.
const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const rows = env.explainLoad(schema, layers).variables.map(({ name, value = "", origin }) => {
  const from = [origin?.label, origin?.line].filter(Boolean).join(":");
  return `<tr>${[name, value, from].map((cell) => `<td>${escapeHtml(cell)}</td>`).join("")}</tr>`;
});
const page = `<!doctype html><title>Settings</title><table><tr><th>Variable<th>Value<th>From</tr>${rows.join("")}</table>`;

const server = createServer((request, response) => {
  const wantsConfig = request.url === "/config";
  response.setHeader("content-type", `text/${wantsConfig ? "html" : "plain"}; charset=utf-8`);
  response.end(wantsConfig ? page : config.greeting);
});
server.listen(config.port, config.host, () => {
  console.log(`http://${config.host}:${(server.address() as AddressInfo).port}/config`);
});
