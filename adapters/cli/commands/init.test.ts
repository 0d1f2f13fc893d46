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

test("init --from-code gives a draft that passes tsc, check and audit", () => {
  const { run, read, cwd } = project({
    ".env": "HOST=hush\nONLY_HERE=1",
    ".env.example": "# [[SERVER]]\n# The address\nHOST=localhost\n/* stray\n# LEVEL=info # one of: info, debug",
    "src/a.ts": `const { RETRIES = "3" } = process.env;
      Number(process.env.TIMEOUT ?? 30); process.env.CACHE === "true"; process.env.NODE_ENV;
      process.env.JWT_SECRET ?? "hush"; env("VIA_HELPER");
      process.env.LEFT_OUT; // envcodec-ignore`,
  });
  expect(run("init --from-code --keep-names --call env")).toEqual({
    status: 0,
    stderr: expect.stringMatching(/Skipped these lines.*\n.*\.env\.example:4/),
    stdout: `Wrote env.config.ts with 8 variables:
  2 from .env
  1 from .env.example, of which 1 commented out
  5 from the code, in 1 file searched
  2 required, 3 optional, 3 with a default; 1 secret
The code never reads these by name, so delete any that no library needs: HOST, LEVEL, ONLY_HERE.
Next, review the types, which are guesses, and the comments that were copied. Then run:
  npx envcodec check
  npx envcodec audit --call env
`,
  });
  expect(read("env.config.ts")).toBe(`import * as env from "envcodec";

export default env.schema({
  // SERVER
  HOST: env.string({ description: "The address", example: "localhost" }),
  LEVEL: env.oneOf(["info", "debug"], { optional: true, description: "one of: info, debug" }),

  ONLY_HERE: env.int(),

  // Read in src/a.ts
  RETRIES: env.int({ default: 3 }),
  TIMEOUT: env.int({ default: 30 }),
  CACHE: env.boolean({ default: false }),
  JWT_SECRET: env.secret(env.string({ optional: true })),
  VIA_HELPER: env.string({ optional: true }),
});
`);
  expect(typeErrors([join(cwd, "env.config.ts")])).toEqual([]);
  expect([run("check --strict").status, run("audit --call env").status]).toEqual([0, 0]);
});
