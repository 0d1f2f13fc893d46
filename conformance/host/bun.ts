import { equal, excludes, includes, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of what only Bun has: a `.env` loader of its own. */
export function bunTests(runtime) {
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
