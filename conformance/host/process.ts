import { join } from "node:path";
import process from "node:process";
import * as core from "envcodec";
import { equal, excludes, includes, problems, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of an adapter against its real process. */
export function processTests(env, runtime) {
  test("the adapter exports the whole core, and shares its classes", () => {
    equal(
      Object.keys(core).filter((name) => !(name in env)),
      [],
    );
    const { error } = env.safeLoad({ envcodecNone: core.int() });
    equal(
      [
        error instanceof core.ConfigError,
        new core.Secret(1) instanceof env.Secret,
        new Error() instanceof env.ConfigError,
      ],
      [true, true, false],
    );
  });

  test("load reads the process as it is now", () =>
    sandbox({}, { T_A: "1", T_L_0: "x", T_M_k: "é" }, () => {
      const schema = core.schema(
        { a: core.int(), l: core.list(core.string()), m: core.map(core.string()) },
        { prefix: "T" },
      );
      equal(env.load(schema), { a: 1, l: ["x"], m: { k: "é" } });
      process.env.T_A = "2";
      equal(env.load(schema).a, 2);
      equal(
        problems(() => env.load(schema, { environment: false })),
        ["missing T_A", "missing T_L", "missing T_M"],
      );
    }));

  test("system: inherited and impossible names are unset", () =>
    sandbox({}, { a: "b=c" }, () => {
      for (const name of ["toString", "__proto__", "constructor", "", "a=b", "a\0"])
        equal(env.system().lookup(name), undefined, name);
    }));

  test("system: set and unset, but never a NUL", () =>
    sandbox({}, {}, () => {
      const system = env.system();
      for (const name of ["T_A", "__proto__"]) {
        system.set(name, "1");
        equal([system.lookup(name), [...system.names()].includes(name)], ["1", true], name);
        system.unset(name);
        equal(system.lookup(name), undefined, name);
      }
      equal(
        problems(() => system.set("T_A", "a\0b")),
        ["invalid T_A"],
      );
      equal(
        problems(() => system.set("", "a")),
        ["invalid "],
      );
      equal(process.env.T_A, undefined);
    }));

  test("a child loads what was marshalled", () =>
    sandbox({}, {}, () => {
      const shape =
        "{ s: env.string(), peers: env.list({ host: env.string(), tags: env.list(env.string()) }), m: env.map(env.int()) }";
      const value = {
        s: ' "é" $HOME\n#',
        peers: [
          { host: "a", tags: ["x,y"] },
          { host: "b", tags: [] },
        ],
        m: { "k-1": 1 },
      };
      const variables = env.marshal(new Function("env", `return ${shape}`)(env), value);
      equal(
        JSON.parse(runChild(runtime, `console.log(JSON.stringify(env.load(${shape})))`, { env: variables }).stdout),
        value,
      );
    }));

  test("a child sees only what clearDeclared keeps", () =>
    sandbox({}, { T_PIN: "1", T_L_0: "a", T_L_1: "b", T_PORT: "80" }, () => {
      env.clearDeclared(
        env.schema({ pin: env.secret(), l: env.list(env.string()), port: env.port({ keep: true }) }, { prefix: "T" }),
        env.system(),
      );
      equal(
        runChild(runtime, 'console.log([...env.system().names()].filter((name) => name.startsWith("T_")).join())')
          .stdout,
        "T_PORT\n",
      );
    }));

  test("loadOrExit: a value, problems, warnings and help", () =>
    sandbox({}, {}, (folder) => {
      const source = `const { port } = env.loadOrExit({ port: env.port({ name: "T_PORT", deprecated: true }) }, { args: true, intro: "Serves." });
        console.log(String(port), env.programPath());`;
      const run = (...args) => runChild(runtime, source, { args });
      equal(run("--port", "80"), {
        status: 0,
        stdout: `80 ${join(folder, "child.mjs")}\n`,
        stderr: "Configuration warnings:\n  T_PORT  is deprecated (--port)\n",
      });
      const bad = run();
      equal([bad.status, bad.stdout], [1, ""]);
      includes(bad.stderr, "T_PORT  is missing");
      excludes(bad.stderr, "    at ");
      const help = run("--prot", "--port=x", "--help");
      equal([help.status, help.stderr], [0, ""]);
      includes(help.stdout, "Usage: child.mjs [options]\n\nServes.", "--port <port>");
    }));
}
