import { expect, test } from "vitest";
import { fails, prints, project, SCHEMA } from "../test-project.ts";

test("explain", () => {
  const { run } = project({ "env.config.ts": SCHEMA, ".env": "APP_PIN=hush\nAPP_PORT=1", ".env.local": "APP_PORT=2" });
  expect(run("explain APP_PORT")).toEqual(
    prints("VARIABLE  VALUE  FROM\nAPP_PORT  2      .env.local:1 (shadows .env:2)\n"),
  );
  expect(JSON.parse(run("explain pin --json").stdout).variables).toMatchObject([
    { name: "APP_PIN", value: "[redacted]" },
  ]);
  expect(run("explain").stdout).not.toContain("hush");
  expect(run("explain", { variables: { APP_PORT: "x" } }).status).toBe(1);
  expect(run("explain NONE")).toEqual(fails(2, "not in the schema"));
});
