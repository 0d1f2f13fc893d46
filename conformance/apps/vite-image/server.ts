import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { publicScript } from "envcodec/html";
import schema from "./env.config.ts";

const script = publicScript(schema, { dotenv: true });
// Given as a function, the replacement keeps a `$&` in a value as text.
const page = readFileSync("dist/index.html", "utf8").replace("</head>", () => `${script}</head>`);
const assets = new Map(
  readdirSync("dist/assets").map((name) => [`/assets/${name}`, readFileSync(`dist/assets/${name}`)]),
);

createServer((request, response) => {
  const asset = assets.get(request.url ?? "");
  response.setHeader("content-security-policy", "default-src 'self'; require-trusted-types-for 'script'");
  response.setHeader("content-type", asset ? "text/javascript" : "text/html");
  response.end(asset ?? page);
}).listen(Number(process.env.PORT), "127.0.0.1");
