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
    "dbUrl: env.secret(env.url())",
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
