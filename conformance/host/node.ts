import { readFileSync } from "node:fs";
import process from "node:process";
import { equal, includes, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of what only Node has: its permission model, its older versions, and the programs that embed it. */
export function nodeTests(runtime) {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const dist = new URL("..", runtime.entry).pathname.replace(/^\/(?=\w:)/, "");
  const restricted = (source, ...allowed) =>
    runChild(runtime, source, { flags: ["--no-warnings", permission, `--allow-fs-read=${dist}*`, ...allowed] });

  // Under Wine, Node matches no path against the permissions.
  if (process.platform !== "win32") {
    test("Node's permission model: a refusal names the flag, and with it saving works", () =>
      sandbox({ "conf/.env": "A=1\n" }, {}, (folder) => {
        const script = `--allow-fs-read=${folder}/child.mjs`;
        const load = 'env.loadOrExit({ a: env.int() }, { dotenv: "conf/.env" })';
        includes(restricted(load, script).stderr, "run with --allow-fs-read=conf/.env");
        const save = 'env.updateDotenv("conf/.env", { A: "2" })';
        const flags = ["--allow-fs-read=conf/*", "--allow-fs-write=conf/*"];
        includes(restricted(save, script).stderr, flags.join(" "));
        equal(restricted(save, script, ...flags), { status: 0, stdout: "", stderr: "" });
        equal(readFileSync("conf/.env", "utf8"), "A=2\n");
      }));
  }

  test("without process.getBuiltinModule, variables load and problems are printed", () =>
    sandbox({ ".env": "T_A=1" }, { T_B: "2" }, () => {
      const run = (source) => runChild(runtime, `delete process.getBuiltinModule; ${source}`);
      equal(run("console.log(String(env.load({ t: { b: env.int() } }).t.b))").stdout, "2\n");
      includes(run("env.loadOrExit({ t: { a: env.int() } })").stderr, "T_A  is missing");
      includes(run("env.loadOrExit({}, { dotenv: true })").stderr, "needs Node 20.16, or 22.3 or later");
    }));

  test("files are read and written without TextDecoder and TextEncoder, as in jsdom", () =>
    sandbox(
      {
        ".env": "T_A=é%41€😀",
        "wide.env": Uint8Array.of(255, 254, 65, 0, 61, 0, 0xac, 0x20),
        "old.env": Uint8Array.of(65, 61, 0x80),
      },
      {},
      () => {
        const source = `delete globalThis.TextDecoder; delete globalThis.TextEncoder;
        env.updateDotenv(".env", { T_B: "ü" });
        const secret = env.unmarshal({ a: env.secret() }, { A_FILE: "a" }, { readFile: () => Uint8Array.of(9, 195, 169) });
        const files = [".env", "wide.env", "old.env"].map((path) => env.readDotenv(path));
        console.log(JSON.stringify([...files, secret.a.reveal()]));
        env.loadOrExit({ t: { a: env.int() } }, { dotenv: true });`;
        const { stdout, stderr } = runChild(runtime, source);
        equal(JSON.parse(stdout), [{ T_A: "é%41€😀", T_B: "ü" }, { A: "€" }, { A: "€" }, "\té"]);
        includes(stderr, 'got "é%41€😀"');
      },
    ));

  test("a packaged Electron program has no script before its arguments", () =>
    sandbox({}, {}, () => {
      const portWith = (setup) => {
        const source = `Object.defineProperty(process.versions, "electron", { value: "38.0.0" }); ${setup};
          console.log(String(env.load({ t: env.int() }, { args: true }).t));`;
        return runChild(runtime, source, { args: ["--t=1"] }).stdout;
      };
      equal([portWith("process.argv.splice(1, 1)"), portWith("process.defaultApp = true")], ["1\n", "1\n"]);
    }));
}
