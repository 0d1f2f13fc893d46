import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { installPacked } from "../scripts/install.ts";
import { typeErrors } from "../scripts/typecheck.ts";
import { startWorker } from "../scripts/worker.ts";

const folder = installPacked(["pino", "zod"]);
afterAll(() => rmSync(folder, { recursive: true }));

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true }).flatMap((file) => (file.endsWith(".md") ? join("docs", file) : [])),
];
const blocks = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );
const example = (name, ...args) => ["--import=tsx", `docs/examples/${name}`, ...args];
const run = (args, cwd = ".") => spawnSync(process.execPath, args, { cwd, env: {}, encoding: "utf8" });

test("every TypeScript block and example type-checks against the packed package", () => {
  const files = pages.flatMap((page) =>
    blocks(page, "ts").map((code, at) => {
      const file = join(folder, `${page.replaceAll("/", "-")}-${at}.ts`);
      writeFileSync(file, code);
      return file;
    }),
  );
  cpSync("docs/examples", join(folder, "examples"), { recursive: true });
  const examples = readdirSync(join(folder, "examples"), { recursive: true }).flatMap((file) =>
    file.endsWith(".ts") ? join(folder, "examples", file) : [],
  );
  expect([files.length > 15, examples.length]).toEqual([true, 8]);
  expect(typeErrors([...files, ...examples])).toEqual([]);
});

/** The examples in the source's comments, each with the file that holds it. */
function commentExamples() {
  const sources = ["core", "adapters"].flatMap((root) =>
    readdirSync(root, { recursive: true }).flatMap((file) => (file.endsWith(".ts") ? join(root, file) : [])),
  );
  return sources.flatMap((source) =>
    [...readFileSync(source, "utf8").matchAll(/@example\n *\* ```ts\n(.*?)^ *\* ```/gms)].map(([, code]) => ({
      source,
      code: code.replace(/^ *\* ?/gm, ""),
    })),
  );
}

test("every example in a comment type-checks, and gives the results that it shows", () => {
  const examples = commentExamples().map(({ source, code }, at) => ({ source, code, file: `comment-${at}.ts` }));
  for (const { code, file } of examples) writeFileSync(join(folder, file), code);
  expect(typeErrors(examples.map(({ file }) => join(folder, file)))).toEqual([]);

  const withResults = examples.filter(({ code }) => /; \/\/ /.test(code));
  expect(withResults.length).toBeGreaterThan(20);
  for (const { source, code } of withResults) {
    const checked = code.replace(/^(.+); \/\/ (.+)$/gm, "deepStrictEqual($1, $2);");
    const script = transformSync(`import { deepStrictEqual } from "node:assert";\n${checked}`, { loader: "ts" }).code;
    expect(run(["--input-type=module", "--eval", script], folder), source).toMatchObject({ status: 0, stderr: "" });
  }
});

test("every link leads to a file and a heading", () => {
  for (const page of pages) {
    for (const [link, path, heading] of readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), `${page}: ${link}`).toBe(true);
      if (heading)
        expect(readFileSync(target, "utf8").toLowerCase().replaceAll(" ", "-"), `${page}: ${link}`).toContain(
          `#-${heading}\n`,
        );
    }
  }
});

test("the README's first example prints what the README says", () => {
  const [code] = blocks("README.md", "ts");
  writeFileSync(join(folder, "main.mjs"), code);
  writeFileSync(join(folder, ".env"), "APP_DB_URL=postgres://localhost/app");
  expect(code).toContain(`// ${run(["main.mjs"], folder).stdout.replace(/\s+/g, " ").trim()}\n`);
  writeFileSync(join(folder, ".env"), "APP_PORT=80a\nAPP_TIMEOUT=30\nAPP_DB_ULR=x");
  expect(run(["main.mjs"], folder)).toMatchObject({ status: 1, stderr: blocks("README.md", "text")[0] });
});

test("the help in flags.md is what its example prints", () => {
  writeFileSync(join(folder, "serve.mjs"), blocks("docs/flags.md", "ts")[0]);
  expect(run(["serve.mjs", "--help"], folder).stdout).toBe(blocks("docs/flags.md", "text")[0]);
});

test("the first example", () => {
  expect(run(example("first/main.ts")).stdout).toMatch(/port: 3000,\s+timeout: 90000,\s+db: \{ url: \[redacted\]/);
});

test("the wiki, with good and with bad settings", () => {
  const load = (env) => spawnSync(process.execPath, example("wiki/main.ts"), { env, encoding: "utf8" });
  const good = load({
    WIKI_STORAGE_DRIVER: "s3",
    S3_UPLOAD_BUCKET: "b",
    AWS_REGION: "eu-west-1",
    WIKI_RATE_LIMIT_ENABLED: "no",
  });
  const config = JSON.parse(good.stdout);
  expect(config).toMatchObject({
    cdnUrl: "https://wiki.example.org/",
    services: ["web", "search", "realtime"],
    proxy: { trust: ["10.0.0.0/8"] },
    storage: { driver: "s3", bucket: "b" },
    signIn: { sso: { staff: { kind: "oidc", clientId: "wiki", clientSecret: "[redacted]" } } },
    mail: { smtp: { host: "mail.example.org", port: 465, password: "[redacted]", tls: true } },
  });
  expect([config.rateLimit, config.signIn.ldap]).toEqual([undefined, undefined]);
  expect(good.stderr).toBe(
    "Configuration warnings:\n  S3_UPLOAD_BUCKET  is deprecated: rename it to WIKI_STORAGE_BUCKET (environment)\n",
  );

  const namesIn = ({ stderr }) => stderr.match(/(?<=^ {2})\w+/gm);
  const bad = load({
    NODE_ENV: "production",
    WIKI_WORKERS: "many",
    WIKI_DATABASE_MIN: "20",
    WIKI_MAIL_SMTP_HOST: "h",
    WIKI_SIGN_IN_SSO_PROVIDERS: "staff,guests",
    WIKI_SIGN_IN_SSO_GUESTS_KIND: "google",
    WIKI_SIGN_IN_SSO_GUESTS_CLIENT_ID: "i",
  });
  expect(namesIn(bad)).toEqual([
    "WIKI_SESSION_KEY",
    "WIKI_WORKERS",
    "WIKI_DATABASE_MIN",
    "WIKI_MAIL_SMTP",
    "WIKI_SIGN_IN_SSO_GUESTS_CLIENT_SECRET",
  ]);
  const { stderr } = load({
    WIKI_SERVICES_EXCLUDE: "search",
    WIKI_SIGN_IN_MAGIC_LINK: "false",
    WIKI_SIGN_IN_SSO_PROVIDERS: "[]",
  });
  expect(stderr).toMatch(
    /WIKI_REDIS_URL +is required by the jobs service\n +WIKI_SIGN_IN +needs at least one provider/,
  );
});

test("the recipe for another store reads a stand-in of it", async () => {
  const server = createServer((request, response) => {
    const isAllowed = request.headers.authorization === "Bearer dummy" && request.url.endsWith("download?format=json");
    response.writeHead(isAllowed ? 200 : 401).end('{"DB_PASSWORD":"hush"}');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const recipe = blocks("docs/stores.md", "ts").find((code) => code.includes("doppler"));
  const code = recipe.replace("https://api.doppler.com", `http://127.0.0.1:${server.address().port}`);
  writeFileSync(join(folder, "recipe.mjs"), `${code}console.log(config.db.password.reveal());`);
  const start = (DOPPLER_TOKEN) =>
    promisify(execFile)(process.execPath, ["recipe.mjs"], { cwd: folder, env: { DOPPLER_TOKEN } });
  try {
    expect((await start("dummy")).stdout).toBe("hush\n");
    await expect(start("wrong")).rejects.toThrow("could not be read: Doppler answered with status 401");
  } finally {
    server.close();
  }
});

test("the tool", () => {
  expect(run(example("tool.ts", "Ann", "-sg", "Hi", "Bo")).stdout).toBe("HI, ANN!\nHI, BO!\n");
});

test("the child process", () => {
  expect(run(example("child-process.ts")).stdout).toContain(
    'read {"timeout":92000,"queues":{"mail":{"workers":2,"topics":["a","b,c"]}}}',
  );
});

test("the server escapes its settings and hides its secret", async () => {
  const server = spawn(process.execPath, example("server.ts", "-p0"), {
    env: { APP_ADMIN_TOKEN: "hush", APP_GREETING: "<script>" },
  });
  try {
    const [address] = await once(server.stdout, "data");
    const page = await (await fetch(String(address).trim())).text();
    expect(page).toContain("<td>&#60;script&#62;</td>");
    expect(page).toContain("<td>APP_ADMIN_TOKEN</td><td>[redacted]</td>");
    expect(page).not.toContain("hush");
  } finally {
    server.kill();
  }
});

test("the Worker", async () => {
  const worker = await startWorker("docs/examples/worker.ts", { bindings: { ORIGINS: ["https://example.org"] } });
  try {
    const response = await worker.dispatchFetch("http://localhost/");
    expect([await response.json(), response.headers.get("cache-control")]).toEqual([
      { greeting: "Hello", origins: ["https://example.org/"] },
      "max-age=300",
    ]);
  } finally {
    await worker.dispose();
  }
});

test("the Worker that redacts its response", async () => {
  const bindings = { UPSTREAM: "no-url", API_TOKEN: "hush hush/1" };
  const worker = await startWorker("docs/examples/redacting-worker.ts", { bindings });
  try {
    expect(await (await worker.dispatchFetch("http://localhost/")).text()).toContain("no-url/orders?token=[redacted]");
  } finally {
    await worker.dispose();
  }
});

test("the pino logger in redacting.md writes JSON without the password", () => {
  writeFileSync(join(folder, "log.mjs"), blocks("docs/redacting.md", "ts")[0]);
  const env = { DB_URL: "postgres://app:hush-hush-1@db/shop" };
  const { stdout } = spawnSync(process.execPath, ["log.mjs"], { cwd: folder, env, encoding: "utf8" });
  expect([JSON.parse(stdout).msg, stdout.includes("hush")]).toEqual(["could not log in with [redacted]", false]);
});
