import { join } from "node:path";
import { expect, test } from "vitest";
import { typeErrors } from "../../../scripts/typecheck.ts";
import { fails, project } from "../test-project.ts";

test("init drafts a schema that type-checks, accepts its file and copies no value", () => {
  const lines = [
    '# The "port" */',
    "PORT=4321",
    "# OLD_PASSWORD=hush1",
    "DB_PASSWORD=hush2 # was hush2",
    "DB_URL=pg://u:hush3@h/db",
    "# was hush5x",
    "HOST=hush4",
    "DEBUG=true",
    "EMPTY=",
    "npm_cache=1",
    "a.b=1",
    "a-b=[1]",
    "__proto__=1",
    "TTL=5m",
  ];
  const { run, read, cwd } = project({ ".env": lines.join("\n") });
  expect(run("init").status).toBe(0);
  const draft = read("env.config.ts");
  expect(draft).not.toMatch(/hush|4321/);
  for (const line of [
    'port: env.port({ description: "The \\"port\\" */" })',
    "dbPassword: env.secret(env.string())",
    "dbUrl: env.secret(env.urlString())",
    "debug: env.boolean()",
    "empty: env.string({ optional: true })",
    "ttl: env.duration()",
  ]) {
    expect(draft).toContain(line);
  }
  expect(typeErrors([join(cwd, "env.config.ts")])).toEqual([]);
  expect(run("check --strict").status).toBe(0);
  expect(run("init")).toEqual(fails(2, "never overwrites"));
  expect(read("env.config.ts")).toBe(draft);
});

/** The draft for an example file, which must accept that file. */
function draftOf(lines) {
  const { run, read } = project({ ".env.example": lines.join("\n") });
  expect(run("init").status).toBe(0);
  expect(run("check --dotenv .env.example").status).toBe(0);
  return read("env.config.ts");
}

test("the name counts as much as the value in a guess", () => {
  const guesses = {
    "GITHUB_APP_SECRET=false": "secret string",
    "GITHUB_APP_ID=false": "string",
    "GITLAB_BASE_URI=false": "string",
    "COUNTRY=no": "string",
    "LOG_LEVEL=off": "string",
    "ZIP=10115": "string",
    "USE_TOKEN=1": "boolean",
    "PASSWORD_RESET_ENABLED=": "boolean",
    "DATABASE_URL=": "secret urlString",
    "MONGO_URI=mongodb://a:1,b:2/shop": "secret urlString",
    "CDN_URL=": "url",
    "SMTP_PORT=": "port",
    "HOST_PORT_MYSQL=3306": "port",
    "NEXT_PRIVATE_SMTP_PORT=2500": "port",
    "NEXT_PRIVATE_SMTP_FROM=a@example.org": "email",
    "NEXT_PRIVATE_SMTP_PASSWORD=1": "secret string",
    "NEXT_PUBLIC_MAPS_KEY=abc": "string",
    "NUM_TOKENS=256": "int",
    "PASSWORD_MIN_LENGTH=8": "int",
    "TOKEN_TTL=15m": "duration",
    "RUNTIME_PASS=1234": "secret string",
    "TLS_KEY_PATH=./key.pem": "string",
    "2FA_ISSUER=acme": "string",
    "Logging:Level=Debug": "string",
  };
  const fields = [...draftOf(Object.keys(guesses)).matchAll(/^ {2}\w+: (env\.secret\()?env\.(\w+)/gm)];
  const types = fields.map(([, secret, type]) => (secret ? `secret ${type}` : type));
  expect(Object.fromEntries(Object.keys(guesses).map((line, at) => [line, types[at]]))).toEqual(guesses);
});

test("nothing that the library would hide is copied from an example file", () => {
  const draft = draftOf([
    "A=https://b.example/c?sv=1&sig=hush",
    "B=user:a,password:hush",
    `C=https://b.example/${"x".repeat(45)}?token=hush`,
    "D=scott/hush@db",
    "E=--api-key hush",
    "F=hush0123456789abcdef0123",
    "# Try Authorization: Basic hush",
    "SESSION_COOKIE=hush",
    "PLAIN=shown",
  ]);
  expect(draft).not.toContain("hush");
  expect(draft).toContain('example: "shown"');
});

test("a heading, or the comment on another variable, is no description", () => {
  const draft = draftOf([
    "###> mailer ###\nA=1\n###< mailer ###\n",
    "# --- Mail ---\n# The second\nB=1\n",
    "########\n# Storage\n########\nC=1\n",
    "# Of the old one\n# OLD=1\nD=1\n",
    "# The fifth\n# E=2\nE=1\n",
    "## The sixth\nF=1\n",
    "# [cache]\nG=1",
  ]);
  expect(draft.match(/(?<=description: ")[^"]*/g)).toEqual(["The second", "The fifth", "The sixth"]);
});

test("a secret's NAME_FILE gets no field of its own", () => {
  expect(draftOf(["DB_PASSWORD=x", "DB_PASSWORD_FILE="])).not.toContain("dbPasswordFile");
});
