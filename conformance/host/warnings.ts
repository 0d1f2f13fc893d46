import { equal, includes, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests that warnings reach a user who did not ask for them. */
export function warningTests(runtime) {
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

  test("safeLoad, the core and a load with onWarning print nothing", () =>
    sandbox(files, {}, () => {
      const source = `env.safeLoad(${load}); env.explainLoad(${load}); env.unmarshal({}, env.dotenv("A=$B"));
        env.load({}, { dotenv: true, onWarning() {} }); env.loadDotenv(true, { onWarning() {} });`;
      equal(runChild(runtime, source), { status: 0, stdout: "", stderr: "" });
    }));
}
