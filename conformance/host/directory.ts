import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import process from "node:process";
import { equal, excludes, includes, problems, test, thrown } from "../harness.ts";
import { sandbox } from "./sandbox.ts";

/** Tests of a folder with one file for each variable. */
export function directoryTests(env) {
  const { string, int } = env;
  const load = (shape, ...args) => env.load(shape, { environment: false, sources: env.directory(...args) });

  test("a folder gives one variable for each file, and every value is secret", () =>
    sandbox({ "s/db-password": "pw\n", "s/PORT": "hush", "s/tokens_0": "a", "s/M_key": "b", "s/sub/x": "" }, {}, () => {
      const shape = {
        dbPassword: string(),
        tokens: env.list(string()),
        m: env.map(string()),
        sub: string({ optional: true }),
      };
      equal(load(shape, "s"), { dbPassword: "pw", tokens: ["a"], m: { key: "b" }, sub: undefined });
      const { message } = thrown(() => load({ port: int() }, "s"));
      includes(message, "got [redacted] (s/PORT)");
      excludes(JSON.stringify(env.explainLoad({ port: string() }, { sources: env.directory("s") })), "hush");
      equal(env.toRecord(env.directory("s")), { DB_PASSWORD: "pw", PORT: "hush", TOKENS_0: "a", M_key: "b" });
    }));

  test("a folder's files find their fields by path, and a near miss or a final space is named", () =>
    sandbox(
      {
        "s/dbPassword": "1",
        "s/API-KEY": "2",
        "s/mail/user": "two words \n",
        "s/jwt_secret.txt": "4",
        "s/other/a": "",
      },
      {},
      () => {
        const lost = () => string({ default: "lost" });
        const shape = { db: { password: lost() }, apiKey: lost(), mail: { user: lost() }, jwtSecret: lost() };
        const warnings = [];
        const options = { environment: false, sources: env.directory("s"), onWarning: (each) => warnings.push(each) };
        equal(env.load(shape, options), {
          db: { password: "1" },
          apiKey: "2",
          mail: { user: "two words " },
          jwtSecret: "lost",
        });
        equal(
          warnings.map(({ origin }) => origin.label),
          ["s/mail/user", "s/jwt_secret.txt"],
        );
        includes(warnings[1].message, "Did you mean JWT_SECRET?");
      },
    ));

  test("what is made from a folder's value is secret too", () =>
    sandbox({ "s/A": "hush", ".env": "B=${A}\nC=x${B}" }, {}, () => {
      const folder = env.directory("s");
      const reads = [
        () => env.load({ c: int() }, { environment: false, dotenv: true, sources: folder }),
        () => env.unmarshal({ b: int() }, env.expanding([{ B: "${A}" }, folder])),
        () => env.unmarshal({ b: int() }, env.dotenv("B=${A}", { env: folder })),
        () => env.unmarshal({ a: int() }, env.dotenv("A=1", { env: folder })),
        () => env.unmarshal({ a: int() }, env.dotenv("A", { env: folder, dialect: "docker", override: true })),
      ];
      for (const read of reads) includes(thrown(read).message, "got [redacted]");
      includes(thrown(() => env.unmarshal({ b: int() }, env.dotenv("B=${C:-x}", { env: folder }))).message, 'got "x"');
    }));

  test("a folder that is missing is a source issue, unless it is optional", () =>
    sandbox({ "s/A": Uint8Array.of(0xff, 1, 2) }, {}, () => {
      const shape = { a: string({ default: "d" }) };
      equal(
        problems(() => load(shape, "none")),
        ["source A"],
      );
      for (const path of ["none", undefined]) equal(load(shape, path, { optional: true }), { a: "d" });
      thrown(() => env.directory(undefined), TypeError);
      includes(thrown(() => load(shape, "s")).message, "not UTF-8");
    }));

  // Making a symbolic link on Windows takes a privilege.
  if (process.platform === "win32") return;

  test("one load reads one version of a Kubernetes volume", () =>
    sandbox({ "s/..v1/A": "1", "s/..v1/B": "1", "s/..v2/A": "2", "s/..v2/B": "2" }, {}, () => {
      symlinkSync("..v1", "s/..data");
      symlinkSync("..v2", "s/..next");
      for (const name of ["A", "B"]) symlinkSync(`..data/${name}`, `s/${name}`);
      const swap = (value) => void (value === 1 && renameSync("s/..next", "s/..data"));
      const shape = { a: int({ validate: swap }), b: int() };
      const options = { environment: false, sources: env.directory("s") };
      equal(
        [env.load(shape, options), env.load(shape, options)],
        [
          { a: 1, b: 1 },
          { a: 2, b: 2 },
        ],
      );
    }));

  test("loadAsync keeps to one version of a folder while it waits", () =>
    sandbox({ "s/A": "1", "s/B": "1" }, {}, async () => {
      async function store() {
        await undefined;
        for (const name of ["s/A", "s/B"]) writeFileSync(name, "2");
        return "x";
      }
      const options = { environment: false, sources: [env.directory("s"), store] };
      equal(await env.loadAsync({ a: int(), other: string(), b: int() }, options), { a: 1, other: "x", b: 1 });
    }));

  test("an explanation holds the warnings of a .env file, with or without onWarning", () =>
    sandbox({ ".env": "A=1\nA=2\nB=${NOPE}" }, {}, async () => {
      const options = { environment: false, dotenv: true };
      for (const { warnings } of [env.explainLoad({}, options), await env.snapshot().explain({}, options)])
        equal(
          warnings.map(({ name }) => name),
          ["A", "B"],
        );
    }));

  test("a snapshot keeps to one version of a Kubernetes volume, even once that is gone", () =>
    sandbox({ "s/..v1/A": "1", "s/..v2/A": "2" }, {}, async () => {
      symlinkSync("..v1", "s/..data");
      const snapshot = env.snapshot();
      const load = () => snapshot.load({ a: int() }, { environment: false, sources: env.directory("s") });
      const first = await load();
      symlinkSync("..v2", "s/..next");
      renameSync("s/..next", "s/..data");
      rmSync("s/..v1", { recursive: true });
      equal([first, await load()], [{ a: 1 }, { a: 1 }]);
    }));

  test("a snapshot's loads share their files, but not their validators' answers", () =>
    sandbox({}, {}, async () => {
      const asItIs = { "~standard": { version: 1, vendor: "test", validate: async (value) => ({ value }) } };
      const snapshot = env.snapshot();
      const load = (text) => snapshot.load({ j: env.json(asItIs) }, { environment: false, sources: { J: text } });
      equal([await load("[1]"), await load("[2]")], [{ j: [1] }, { j: [2] }]);
    }));

  test("a snapshot's loads can wait for one lookup at the same time", async () => {
    const asked = [];
    async function lookup(name) {
      asked.push(name);
      await new Promise((resolve) => setTimeout(resolve, name === "A" ? 1 : 20));
      return "1";
    }
    const snapshot = env.snapshot();
    const load = (shape) => snapshot.load(shape, { environment: false, sources: lookup });
    const loads = [load({ a: int() }), load({ b: int() }), load({ a: int(), b: int() })];
    equal(await Promise.all(loads), [{ a: 1 }, { b: 1 }, { a: 1, b: 1 }]);
    equal(asked, ["A", "B"]);
  });

  test("a link that leads out of the folder is refused", () =>
    sandbox({ "s2/outside": "hush" }, {}, () => {
      mkdirSync("s");
      symlinkSync("../s2/outside", "s/A");
      includes(thrown(() => load({ a: string({ default: "d" }) }, "s")).message, "leads out of the folder");
    }));
}
