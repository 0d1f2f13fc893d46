import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import process from "node:process";
import { QUIET } from "../../scripts/runtimes.ts";
import { equal, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of several processes that write one file. */
export function writerTests(env, runtime) {
  test("updateDotenv in several processes at once loses nothing, by whichever link they come", () =>
    sandbox({ ".env": "", "app/keep": "" }, {}, async () => {
      // Symbolic links need a privilege on Windows.
      const other = process.platform === "win32" ? "app/../.env" : "app/.env";
      if (other === "app/.env") symlinkSync("../.env", other);
      const source = `import * as env from ${JSON.stringify(runtime.entry)};
        import { readdirSync, writeFileSync } from "node:fs";
        import process from "node:process";
        const [own, path] = process.argv.slice(2);
        writeFileSync("app/ready" + own, "");
        while (readdirSync("app").filter((name) => name.startsWith("ready")).length < 3)
          await new Promise((resolve) => setTimeout(resolve, 5));
        for (let at = 0; at < 15; at++) env.updateDotenv(path, { ["T_" + own + at]: "1" });`;
      writeFileSync("writer.mjs", source);
      const options = { env: { ...process.env, ...QUIET }, stdio: "inherit", timeout: 60_000 };
      const writers = [".env", other, ".env"].map((path, at) =>
        once(spawn(process.execPath, [...runtime.flags, "writer.mjs", "ABC"[at], path], options), "exit"),
      );
      equal(await Promise.all(writers), Array(3).fill([0, null]));
      equal(Object.keys(env.readDotenv(".env")).length, 45);
      equal(readdirSync(".").sort(), [".env", "app", "writer.mjs"]);
    }));

  test("a lock that a killed process has left is recovered", () =>
    sandbox({ "a.env": "A=1\n" }, {}, () => {
      runChild(
        runtime,
        'import process from "node:process"; env.updateDotenv("a.env", () => { process.kill(process.pid, "SIGKILL"); for (;;); })',
      );
      equal(readdirSync(".").filter((name) => name.endsWith(".tmp")).length, 1);
      env.updateDotenv("a.env", { B: "2" });
      equal([readFileSync("a.env", "utf8"), readdirSync(".").sort()], ["A=1\nB=2\n", ["a.env", "child.mjs"]]);
    }));

  test("a read-only file is rewritten, and stays read-only", () =>
    sandbox({ "a.env": "A=1\n" }, {}, () => {
      chmodSync("a.env", 0o444);
      const { mode } = statSync("a.env");
      env.updateDotenv("a.env", { A: "2" });
      equal([readFileSync("a.env", "utf8"), statSync("a.env").mode], ["A=2\n", mode]);
      chmodSync("a.env", 0o644);
    }));
}
