import { xml } from "envcodec/xml";
import { equal, includes, test, thrown, warningsOf } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests that warnings reach a user who did not ask for them. */
export function warningTests(env, runtime) {
  const files = { ".env": Uint8Array.of(84, 95, 65, 61, 0xc4, 0xe3) };
  const load = "{ t: { a: env.string() } }, { dotenv: true }";
  const stderrOf = (source) => runChild(runtime, source).stderr;

  test("load, loadAsync and loadDotenv print each warning once a process", () =>
    sandbox(files, {}, () => {
      const calls = [`env.load(${load});`, `await env.loadAsync(${load});`, "env.loadDotenv();"];
      const warning = ".env:1  is not UTF-8, so it was read as Windows-1252: save it as UTF-8";
      for (const source of [...calls, calls.join("").repeat(2)])
        equal(stderrOf(source), `Configuration warnings:\n  ${warning}\n`, source);
    }));

  test("a load that throws has printed its warnings", () =>
    sandbox(files, {}, () => {
      includes(stderrOf("try { env.load({ t: { a: env.int() } }, { dotenv: true }); } catch {}"), "is not UTF-8");
    }));

  test("a mode that only .env sets says which file it misses", () =>
    sandbox({ ".env": "NODE_ENV=production", ".env.production": "T_A=1" }, {}, () => {
      const said = (dotenv) =>
        warningsOf((onWarning) => env.load({}, { dotenv, onWarning })).map(({ message }) => message);
      includes(said(true)[0], "too late to choose .env.production");
      equal([said({ mode: "production" }), said(".env")], [[], []]);
      equal(warningsOf((onWarning) => env.readDotenv(true, { onWarning })).length, 1);
    }));

  test("a typo in .env is printed where the field has a default", () =>
    sandbox({ ".env": "T_PROT=2" }, {}, () => {
      const source = "env.load({ t: { port: env.port({ default: 1 }) } }, { dotenv: true })";
      includes(stderrOf(source), "T_PROT  is not read. Did you mean T_PORT? (.env:1)");
    }));

  test("a file whose extension tells no format is told how to name one", () =>
    sandbox({ "web.config": '<c port="2"/>' }, {}, () => {
      const load = (files) => env.load({ port: env.port() }, { files, environment: false });
      includes(thrown(() => load(["web.config"])).message, "{ path, format: xml }");
      equal(load([{ path: "web.config", format: xml }]), { port: 2 });
    }));

  test("safeLoad, the core and a load with onWarning print nothing", () =>
    sandbox(files, {}, () => {
      const source = `env.safeLoad(${load}); env.explainLoad(${load}); env.unmarshal({}, env.dotenv("A=$B"));
        env.load({}, { dotenv: true, onWarning() {} }); env.loadDotenv(true, { onWarning() {} });`;
      equal(runChild(runtime, source), { status: 0, stdout: "", stderr: "" });
    }));
}
