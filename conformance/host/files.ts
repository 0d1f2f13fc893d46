import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { jsonc } from "envcodec/jsonc";
import { toml } from "envcodec/toml";
import { xml } from "envcodec/xml";
import { yaml } from "envcodec/yaml";
import * as v from "valibot";
import { equal, excludes, includes, problems, rejected, savedForms, test, thrown, warningsOf } from "../harness.ts";
import * as sample from "../suite/documents.ts";
import { keyTests } from "./keys.ts";
import { runChild, sandbox } from "./sandbox.ts";
import { writerTests } from "./writers.ts";

const formats = [jsonc, yaml, toml, xml];
/** Windows has no modes, endless devices or `ulimit`, and symbolic links need a privilege there. */
const posixTest = process.platform === "win32" ? () => {} : test;
const modeOf = (path) => statSync(path).mode & 0o777;

/** Tests of an adapter against real files. */
export function fileTests(env, runtime) {
  const { string, int } = env;
  const letters = (keys) =>
    env.schema(Object.fromEntries([...keys].map((key) => [key, string({ optional: true })])), { prefix: "T" });

  keyTests(env);
  writerTests(env, runtime);

  test("a path that was read from a file is not shown", () =>
    sandbox({ outer: "./zebra.pem" }, {}, () => {
      const { message } = thrown(() => env.load({ t: env.file(env.file()) }, { sources: { T: "outer" } }));
      includes(message, "could not read [redacted]");
      excludes(message, "zebra");
    }));

  test("the .env cascade", () =>
    sandbox(
      {
        ".env": "T_A=0\nT_B=0\nT_C=0\nT_D=0\nT_E=$T_D\nT_F=0",
        ".env.local": "T_B=1\nT_C=1\nT_F=",
        ".env.prod": "T_C=2\nT_D=2",
        ".env.prod.local": "T_D=${T_D}3",
      },
      { NODE_ENV: "prod" },
      () => {
        equal(env.load(letters("abcdef"), { dotenv: true }), { a: "0", b: "1", c: "2", d: "23", e: "23", f: "0" });
        equal(env.load(letters("c"), { dotenv: { mode: "test" } }), { c: "1" });
        equal(env.load(letters("c"), { dotenv: [".env.prod", ".env"] }), { c: "0" });
        equal(env.load(letters("c")), { c: undefined });
        equal(process.env.T_A, undefined);
        equal(
          problems(() => env.load({}, { dotenv: { mode: "../x" } })),
          ["invalid mode"],
        );
      },
    ));

  test("dir, searchUp and file URLs", () =>
    sandbox({ ".env": "T_A=top", "a/b/keep": "" }, {}, (folder) => {
      equal(env.load(letters("a"), { dotenv: { dir: "a/b" } }), { a: undefined });
      equal(env.load(letters("a"), { dotenv: { dir: "a/b", searchUp: true } }), { a: "top" });
      equal(env.readDotenv(pathToFileURL(`${folder}/.env`)), { T_A: "top" });
    }));

  test("layers, highest first", () =>
    sandbox(
      {
        ".env": "T_A=dotenv\nT_B=dotenv\nT_C=dotenv\nT_D=dotenv",
        "c.json": '{"a":"f","b":"f","c":"f","d":"f","e":"f"}',
        "m.json": '{"PORT": 1, "MONGO": {"URI": "f", "DB_NAME": "f"}}',
      },
      { T_A: "process", T_B: "process", MONGO_URI: "e", PORT: "" },
      () => {
        const options = {
          args: ["--a=flag"],
          sources: { T_B: "source", T_C: "source" },
          dotenv: true,
          files: ["c.json"],
          base: { e: "base", f: "base" },
        };
        equal(env.load(letters("abcdef"), options), {
          a: "flag",
          b: "process",
          c: "source",
          d: "dotenv",
          e: "f",
          f: "base",
        });
        equal(env.load(letters("ab"), { ...options, override: true }), { a: "flag", b: "dotenv" });
        equal(env.explainLoad(letters("a"), options).variables[0].shadowed, [
          { label: "environment" },
          { label: ".env", line: 1 },
          { label: "c.json", line: 1 },
        ]);
        equal(
          env.load(
            { port: int(), mongo: { uri: string(), dbName: string(), pool: int({ default: 5 }) } },
            { files: "m.json" },
          ),
          { port: 1, mongo: { uri: "e", dbName: "f", pool: 5 } },
        );
      },
    ));

  test("loadAsync, with a store that .env refers to", () =>
    sandbox({ ".env": "T_B=${T_A}!" }, {}, async () => {
      equal(
        await env.loadAsync(letters("ab"), {
          dotenv: true,
          sources: async (name) => (name === "T_A" ? "store" : undefined),
        }),
        { a: "store", b: "store!" },
      );
    }));

  test("loadAsync validates the value that the store finally gives", () =>
    sandbox({ ".env": "T_N=${T_A:-${T_B}}" }, {}, async () => {
      const n = int({ name: "T_N", default: 1, validate: (value) => (value > 10 ? "too big" : undefined) });
      includes(
        (
          await rejected(
            env.loadAsync({ n }, { dotenv: true, sources: async (name) => (name === "T_B" ? "99" : undefined) }),
          )
        ).message,
        "too big",
      );
    }));

  test("files in every format and encoding, stacked", () =>
    sandbox({ plain: sample.texts.toml, "over.YML": "db: { poolSize: 6 }" }, {}, () => {
      const load = (files, given = formats) => env.load(sample.shape, { files, formats: given, environment: false });
      for (const [extension, text] of Object.entries(sample.texts)) {
        for (const [form, content] of Object.entries(savedForms(text))) {
          writeFileSync(`c.${extension}`, content);
          equal(load([`c.${extension}`], extension === "json" ? [] : formats), sample.value, `${extension}, ${form}`);
        }
      }
      equal(load(["plain", "over.YML", { path: "none.json", optional: true }]), {
        ...sample.value,
        db: { poolSize: 6 },
      });
      includes(thrown(() => load(["c.yaml"], [])).message, "(1 problem)", 'import { yaml } from "envcodec/yaml"');
    }));

  test("a bad file is an issue that names it, among the others", () =>
    sandbox({ "bad.env": 'T_A="open\nT_N=x', "folder/keep": "", "bad.json": '{\n"a": 1,\n}' }, {}, () => {
      const schema = env.schema({ a: string(), n: int(), other: string() }, { prefix: "T" });
      equal(
        problems(() => env.load(schema, { dotenv: "bad.env" })),
        ["syntax T_A", "invalid T_N", "missing T_OTHER"],
      );
      const { message } = thrown(() =>
        env.load(schema, { dotenv: ["none.env", "folder", { path: "absent", optional: true }], files: "bad.json" }),
      );
      includes(
        message,
        "(3 problems)",
        "none.env      could not be read: it does not exist",
        "it is a folder",
        "bad.json:3:1  JSON allows no comma",
      );
    }));

  posixTest("a file that never ends meets the size limit", () =>
    equal(
      problems(() => env.load({}, { dotenv: "/dev/zero" })),
      ["limit /dev/zero"],
    ),
  );

  test("loadDotenv with override and expand on and off", async () => {
    for (const [override, expand] of [
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ]) {
      await sandbox({ ".env": "ID=002\nKEY_0=new\nKEY_2=v_${ID}" }, { KEY_0: "def" }, () => {
        env.loadDotenv(".env", { override, expand });
        equal([process.env.KEY_0, process.env.KEY_2], [override ? "new" : "def", expand ? "v_002" : "v_${ID}"]);
      });
    }
  });

  test("a failed loadDotenv changes nothing", () =>
    sandbox({ "good.env": "T_A=1", "bad.env": "T_B=1\nnot a line", "nul.env": "T_B=1\nT_C=\0" }, {}, () => {
      for (const other of ["bad.env", "nul.env", "none.env"]) thrown(() => env.loadDotenv(["good.env", other]));
      equal([process.env.T_A, process.env.T_B], [undefined, undefined]);
    }));

  test("readDotenv gives the files' own values, and their warnings", () =>
    sandbox({ ".env": savedForms("T_A=5 €\nT_B=$T_C\n")["Windows-1252"] }, { T_A: "process", T_C: "c" }, () => {
      equal(env.readDotenv(), { T_A: "5 €", T_B: "c" });
      equal(warningsOf((onWarning) => env.load({}, { dotenv: true, onWarning })).length, 1);
    }));

  test("file() and NAME_FILE", () =>
    sandbox(
      {
        "a.txt": "text\n",
        "a.json": savedForms('{"n":1}')["UTF-16LE with a mark"],
        "a.bin": Uint8Array.of(0, 255),
        pin: savedForms("pé\n")["UTF-16LE with a mark"],
      },
      {},
      () => {
        const shape = {
          a: env.file(),
          b: env.file(env.json(v.object({ n: v.number() }))),
          c: env.file(env.bytes(), { default: "a.bin" }),
          pin: env.secret(),
        };
        const load = (sources) =>
          env.load(shape, { environment: false, sources: { A: "a.txt", B: "a.json", PIN_FILE: "pin", ...sources } });
        const value = load({});
        equal(value, {
          a: { path: "a.txt", value: "text\n" },
          b: { path: "a.json", value: { n: 1 } },
          c: { path: "a.bin", value: Uint8Array.of(0, 255) },
          pin: new env.Secret("pé"),
        });
        equal(env.marshal(shape, value), { A: "a.txt", B: "a.json", C: "a.bin", PIN: "pé" });
        includes(
          thrown(() => load({ A: "none.txt", B: "a.txt", PIN_FILE: "./none" })).message,
          'A         could not read "none.txt": it does not exist',
          'at "a.txt"',
          'PIN_FILE  could not be read: "./none"',
        );
      },
    ));

  test("marshal, saveDotenv, load", () =>
    sandbox({}, {}, () => {
      const schema = env.schema({ s: string(), l: env.list({ a: string() }) }, { prefix: "T" });
      const value = { s: 'it\'s "$HOME"\r\n#', l: [{ a: " é" }] };
      env.saveDotenv("out.env", env.marshal(schema, value));
      equal(
        [env.load(schema, { dotenv: "out.env" }), process.env.T_S, readdirSync(".")],
        [value, undefined, ["out.env"]],
      );
    }));

  posixTest("a new file is its owner's alone, and an old one keeps its mode and symbolic link", () =>
    sandbox({ "real/target": "A=1\n" }, {}, () => {
      env.saveDotenv("new.env", { A: "1" });
      equal(modeOf("new.env"), 0o600);
      symlinkSync("real/target", "link");
      chmodSync("real/target", 0o664);
      const state = () => [
        readFileSync("real/target", "utf8"),
        modeOf("real/target"),
        lstatSync("link").isSymbolicLink(),
      ];
      env.updateDotenv("link", { A: "2" });
      equal(state(), ["A=2\n", 0o664, true]);
      env.saveDotenv("link", { A: "3" });
      equal(state(), ["A=3\n", 0o664, true]);
    }),
  );

  test("an old file keeps its encoding", () =>
    sandbox({}, {}, () => {
      const [before, after] = [savedForms("# €\nA=1\nB=2\n"), savedForms("# €\nA=é\nB=2\n")];
      for (const form of Object.keys(before)) {
        writeFileSync("old.env", before[form]);
        env.updateDotenv("old.env", { A: "é" });
        equal(
          [...readFileSync("old.env")],
          [...(typeof after[form] === "string" ? new TextEncoder().encode(after[form]) : after[form])],
          form,
        );
      }
      includes(thrown(() => env.updateDotenv("old.env", { A: "日本" })).message, "Windows-1252");
      env.saveDotenv("old.env", { A: "€" });
      equal([...readFileSync("old.env")], [65, 61, 0x80, 10]);
    }));

  test("a write that is refused or fails leaves the old file whole", () =>
    sandbox({ "old.env": "A=1\n", "folder/keep": "" }, {}, () => {
      thrown(() => env.saveDotenv("old.env", { A: "2", "b c": "3" }));
      writeFileSync("mixed.env", Uint8Array.of(...new TextEncoder().encode("A=é\nB="), 0xe9));
      includes(thrown(() => env.updateDotenv("mixed.env", { C: "1" })).message, "mixes UTF-8");
      for (const path of ["folder", "none/x.env"])
        equal(
          problems(() => env.saveDotenv(path, {})),
          [`source ${path}`],
        );
      equal(readFileSync("old.env", "utf8"), "A=1\n");
    }));

  posixTest("a write that is killed leaves the old file whole", () =>
    sandbox({ "old.env": "A=1\n" }, {}, () => {
      // The kernel stops the child part of the way through the new file.
      const wrapper = ["/bin/sh", "-c", 'ulimit -f 2048; exec "$@"', "sh"];
      const { status, stdout } = runChild(
        runtime,
        'console.log("start"); env.updateDotenv("old.env", { A: "x".repeat(8e6) })',
        { wrapper, env: { ...process.env, DENO_DIR: "cache" } },
      );
      equal([stdout, status === 0, readFileSync("old.env", "utf8")], ["start\n", false, "A=1\n"]);
    }),
  );
}
