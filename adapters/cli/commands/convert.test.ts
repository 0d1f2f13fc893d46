import { expect, test } from "vitest";
import { fails, prints, project, RUNTIMES } from "../test-project.ts";

test.each(RUNTIMES)("on %s, set, get, unset and convert", (runtime) => {
  const { run, read } = project({ ".env": "# top\nA=1 # note\nB=2\n", "c.yaml": "db: { poolSize: 1.10 }" }, runtime);
  expect(run(["set", "A=it's $5, ok", "C=x=y"])).toEqual(prints(""));
  expect(run("unset B")).toEqual(prints(""));
  expect(read(".env")).toBe('# top\nA="it\'s \\$5, ok" # note\nC=x=y\n');
  expect(run("get A")).toEqual(prints("it's $5, ok\n"));
  expect(run("get B")).toEqual(fails(1, "B is not set"));
  expect(run("convert c.yaml --to docker")).toEqual(prints("DB_POOL_SIZE=1.10\n"));
  expect(run("convert - --to shell", { input: "A=a b" })).toEqual(prints("export A='a b'\n"));
});

test("a failed edit or conversion writes nothing", () => {
  const { run, read } = project({ ".env": 'A="open\n', "m.env": 'A="1\n2"' });
  expect(run("set B=1")).toEqual(fails(1, "no closing quote"));
  expect(read(".env")).toBe('A="open\n');
  expect(run("convert m.env --to docker")).toEqual(fails(1, "line break"));
  expect(JSON.parse(run("convert m.env --to json").stdout)).toEqual({ A: "1\n2" });
});
