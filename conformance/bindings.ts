import { equal, includes, problems, rejected, test, thrown, warningsOf } from "./harness.ts";

/** Tests of the Cloudflare adapter against real bindings, which `run.ts` sets up. */
export function bindingTests(env, bindings, imported, atGlobalScope) {
  const { string, int } = env;

  test("the Worker runs without Node's globals or code generation", () => {
    equal(typeof process, "undefined");
    thrown(() => new Function(""), EvalError);
  });

  test("text and JSON variables, from the handler's env and the imported one", () => {
    const shape = {
      port: env.port(),
      retries: int(),
      db: { host: string(), poolSize: int() },
      hosts: env.list(string()),
      raw: env.json(undefined, { name: "DB" }),
    };
    const wanted = {
      port: 8080,
      retries: 3,
      db: { host: "h", poolSize: 2 },
      hosts: ["a", "b"],
      raw: { host: "h", pool_size: 2 },
    };
    equal(
      [env.load(shape, bindings), env.load(shape, imported), atGlobalScope.value],
      [wanted, wanted, { port: 8080 }],
    );
    equal(env.explainLoad(shape, imported).variables[0].origin, { label: "bindings" });
    includes(thrown(() => env.load({ prot: int() }, imported)).message, "Did you mean PORT (bindings)?");
  });

  test("load and loadAsync hand each warning to console.warn, once", async () => {
    const [warn, seen] = [console.warn, []];
    console.warn = (text) => seen.push(text);
    try {
      const shape = { port: env.port({ deprecated: true }) };
      env.safeLoad({ retries: int({ deprecated: true }) }, bindings);
      env.load(shape, bindings);
      await env.loadAsync(shape, bindings);
      await env.loadAsync({ hosts: env.list(string(), { deprecated: true }) }, bindings);
    } finally {
      console.warn = warn;
    }
    equal(
      seen,
      ["PORT", "HOSTS"].map((name) => `Configuration warnings:\n  ${name}  is deprecated (bindings)`),
    );
  });

  test("resource bindings are left alone", async () => {
    const shape = { app: env.map(string()), appKv: string({ optional: true }) };
    equal(await env.loadAsync(shape, bindings, { onWarning() {} }), { app: { name: "n" }, appKv: undefined });
    equal([...env.bindings(bindings).names()].sort(), ["APP_name", "DB", "HOSTS", "PORT", "RETRIES"]);
  });

  test("a Secrets Store binding needs loadAsync", async () => {
    const shape = { stored: env.secret() };
    includes(thrown(() => env.load(shape, bindings)).message, "use loadAsync");
    for (const each of [bindings, imported])
      equal((await env.loadAsync(shape, each)).stored.reveal(), "from the store");
  });

  test("a list or map takes the members that are Secrets Store bindings, or says that it cannot", async () => {
    const shape = { keys: env.list(string()), by: env.map(string()) };
    const mixed = { ...bindings, KEYS_0: "text", BY_a: "text" };
    equal(await env.loadAsync(shape, mixed), {
      keys: ["text", "from the store"],
      by: { a: "text", b: "from the store" },
    });
    const warnings = warningsOf((onWarning) => env.load(shape, mixed, { onWarning }));
    equal(
      warnings.map(({ name }) => name),
      ["KEYS_1", "BY_b"],
    );
    includes(warnings[0].message, "use loadAsync");
    includes(
      (await rejected(env.loadAsync({ lost: env.list(string(), { default: [] }) }, bindings))).message,
      "not found",
    );
  });

  test("a secret that the store lacks is a source issue, never the default", async () => {
    equal(
      (await rejected(env.loadAsync({ absent: string({ default: "d" }) }, bindings))).issues.map(
        ({ code, name }) => `${code} ${name}`,
      ),
      ["source ABSENT"],
    );
  });

  test("nothing stale is served after bindings change", () => {
    const shape = { port: env.port() };
    const changing = { ...bindings };
    const source = env.bindings(changing);
    equal([env.load(shape, changing).port, source.lookup("PORT")], [8080, "8080"]);
    changing.PORT = "x";
    equal([problems(() => env.load(shape, changing)), source.lookup("PORT")], [["invalid PORT"], "x"]);
  });
}
