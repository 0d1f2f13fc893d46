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
        stdout: `80 ${folder}/child.mjs\n`,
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

  if (runtime.name === "deno") denoTests(runtime);
  if (runtime.name === "bun") bunTests(runtime);
}

function denoTests(runtime) {
  const narrow = (source, ...permissions) => runChild(runtime, source, { flags: ["run", ...permissions] });

  test("Deno: a narrow --allow-env list is enough, and probes do not fail", () =>
    sandbox(
      { ".env": "APP_B=pa$word\nOTHER=1\nAPP_C=${OTHER}", ".env.production": "APP_B=no" },
      { A: "1", APP_L_0: "x", APP_L_1: "y", W: "a,b", NODE_ENV: "production" },
      () => {
        const source = `const { a, app, w } = env.load({ a: env.secret(), w: env.list(env.string()), app: { b: env.string(), c: env.int(), l: env.list(env.string()) } }, { dotenv: true, unknown: "error" });
        console.log(JSON.stringify([a.reveal(), w, app]));`;
        equal(narrow(source, "--allow-env=A,W,APP_*", "--allow-read"), {
          status: 0,
          stdout: '["1",["a","b"],{"b":"pa$word","c":1,"l":["x","y"]}]\n',
          stderr: "",
        });
      },
    ));

  test("Deno: YAML needs no variable", () =>
    sandbox({ "c.yaml": "a: ok" }, {}, () => {
      const source = `import { yaml } from "${import.meta.resolve("envcodec/yaml")}";
        console.log(env.load({ a: env.string() }, { files: "c.yaml", formats: [yaml] }).a);`;
      equal(narrow(source, "--allow-env=A", "--allow-read").stdout, "ok\n");
    }));

  test("Deno: a refusal names the flag to pass", () =>
    sandbox({ ".env": "A=${HIDDEN}", "two.env": "A=1\nB=2" }, {}, () => {
      const refusals = [
        ["env.loadOrExit({ b: env.int({ default: 1 }) })", "--allow-env=B"],
        ["env.loadOrExit({ a: env.map(env.int(), { default: {} }) })", "--allow-env, with no list"],
        ['env.loadOrExit({ a: env.string() }, { dotenv: ".env" })', "--allow-env=HIDDEN"],
        ['env.loadOrExit({}, { dotenv: ".env.local" })', "--allow-read=.env.local"],
        ['env.saveDotenv(".env", { A: "1" })', "--allow-write=."],
      ];
      for (const [source, flag] of refusals)
        includes(narrow(source, "--allow-env=A", "--allow-read=.env").stderr, flag);
      const partial =
        'try { env.loadDotenv("two.env") } catch (error) { console.log(error.message, Deno.env.get("A")) }';
      includes(narrow(partial, "--allow-env=A", "--allow-read").stdout, "--allow-env=B undefined");
    }));
}

function bunTests(runtime) {
  test("Bun: a warning when it has loaded another file, and no secret from its expansion", () =>
    sandbox(
      { ".env": 'T_PIN=hush\nT_X=x${T_PIN}\nT_J="{"k":1}"', ".env.development": "T_A=1", ".env.prod": "T_A=2" },
      {},
      () => {
        const source = 'env.loadOrExit({ t: { pin: env.secret(), x: env.int() } }, { dotenv: { mode: "prod" } })';
        const { stderr } = runChild(runtime, source, { flags: [] });
        equal(stderr.match(/T_.(?= +was already set by Bun)/g), ["T_J", "T_A"]);
        includes(stderr, "got [redacted]");
      },
    ));

  test("Bun: a warning when its own .env loader has misread a value", () =>
    sandbox({ ".env": "T_A='pa$word'\nT_B=p#ss\nT_C=plain\nT_D=${T_C}\nT_E=x$y" }, { T_E: "mine" }, () => {
      const source = "console.log(env.loadOrExit({ t: { a: env.string() } }, { dotenv: true }).t.a)";
      const { stdout, stderr } = runChild(runtime, source, { flags: [] });
      equal([stdout, stderr.match(/T_.(?= +was already set by Bun)/g)], ["pa\n", ["T_A", "T_B"]]);
      const off = runChild(runtime, source);
      equal(off.stdout, "pa$word\n");
      excludes(off.stderr, "Bun");
    }));
}
