import { spawn } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { equal, excludes, includes, rejected, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

function saveAtomically(path: string, text: string) {
  fs.writeFileSync(`${path}.new`, text);
  fs.renameSync(`${path}.new`, path);
}

/** A writer that stalls. It is the only use of a clock here: what the watcher does is always waited for. */
const stall = () => new Promise((resolve) => setTimeout(resolve, 450));

/** Tests of `watch`. */
export function watchTests(env, runtime) {
  const { int, string } = env;
  const shape = { w: { a: int({ default: 0 }), b: int({ default: 0 }) } };

  /** Runs an action with a watcher, and with `next`, which gives each call of a callback in turn. */
  async function watching(schema, options, action) {
    const events = [];
    let wake = () => {};
    const record = (event) => {
      events.push(event);
      wake();
    };
    const watcher = await env.watch(schema, {
      onChange: (value, changed) => record([value.w ?? value, changed]),
      onError: (error) => record(error.message),
      ...options,
    });
    async function next() {
      let timer: ReturnType<typeof setTimeout>;
      await new Promise((resolve, reject) => {
        wake = () => resolve(undefined);
        timer = setTimeout(() => reject(new Error("no callback came")), 30_000);
        if (events.length) wake();
      }).finally(() => clearTimeout(timer));
      return events.shift();
    }
    try {
      await action(watcher, next);
      await watcher.reload();
      equal(events, [], "further calls");
    } finally {
      watcher.close();
    }
  }
  const withDotenv = (action, options = {}) =>
    sandbox({ ".env": "W_A=1\nW_B=1\n" }, {}, () => watching(shape, { dotenv: true, ...options }, action));

  test("watch: another order of listed keys is a change", () => {
    const listed = { w: env.map(int({ default: 0 }), { keysFrom: "names" }) };
    return sandbox({ ".env": "W_NAMES=a,b\n" }, {}, () =>
      watching(listed, { dotenv: true }, async (watcher, next) => {
        saveAtomically(".env", "W_NAMES=b,a\n");
        equal([(await next())[1], Object.keys(watcher.current.w)], [["w"], ["b", "a"]]);
      }),
    );
  });

  test("watch: saves in place and atomic saves are followed, once each", () =>
    withDotenv(async (watcher, next) => {
      equal(watcher.current, { w: { a: 1, b: 1 } });
      for (const [a, save] of [saveAtomically, saveAtomically, fs.writeFileSync].entries()) {
        save(".env", `W_A=${a + 2}\nW_B=1\n`);
        equal(await next(), [{ a: a + 2, b: 1 }, ["w.a"]]);
      }
      const { current } = watcher;
      fs.appendFileSync(".env", "# no change\n");
      equal((await watcher.reload()).value === current, true);
    }));

  test("watch: a bad edit is reported, and the last good value stays", () =>
    withDotenv(async (watcher, next) => {
      fs.writeFileSync(".env", "W_A=x\nW_B=2\n");
      includes(await next(), "W_A", ".env:1");
      equal(watcher.current.w, { a: 1, b: 1 });
      equal((await watcher.reload()).error.issues[0].name, "W_A");
      fs.writeFileSync(".env", "W_A=2\nW_B=2\n");
      equal(await next(), [{ a: 2, b: 2 }, ["w.a", "w.b"]]);
    }));

  test("watch: a file that is briefly gone, empty or half written gives no default", () =>
    withDotenv(async (_, next) => {
      fs.rmSync(".env");
      for (const part of ["", "W_A=2\n", "W_B=2"]) {
        await stall();
        fs.appendFileSync(".env", part);
      }
      await stall();
      fs.appendFileSync(".env", "2\n");
      equal(await next(), [{ a: 2, b: 22 }, ["w.a", "w.b"]]);
    }));

  test("watch: a file may appear later, with its folder, and may go for good", () =>
    withDotenv(
      async (_, next) => {
        fs.mkdirSync("later");
        fs.writeFileSync("later/.env.local", "W_B=5\n");
        equal(await next(), [{ a: 1, b: 5 }, ["w.b"]]);
        fs.rmSync("later", { recursive: true });
        equal(await next(), [{ a: 1, b: 1 }, ["w.b"]]);
      },
      { dotenv: { dir: [".", "later"] } },
    ));

  test("watch: a required file that is removed is an error until it is made again", () =>
    sandbox({ "c.json": '{"w":{"a":1}}' }, {}, () =>
      watching(shape, { files: "c.json" }, async (_, next) => {
        fs.rmSync("c.json");
        includes(await next(), "c.json");
        fs.writeFileSync("c.json", '{"w":{"a":2}}');
        equal(await next(), [{ a: 2, b: 0 }, ["w.a"]]);
      }),
    ));

  test("watch: NAME_FILE, file() and directory() are followed, also after a change of folder", () =>
    sandbox({ ".env": "W_KEY_FILE=k1\nW_PEM=pem\n", k1: "one", k2: "two", pem: "p1", "s/W_L_0": "x" }, {}, () => {
      const schema = { w: { key: env.secret(), pem: env.file(), l: env.list(string()) } };
      const options = { dotenv: true, fromFile: true, sources: env.directory("s") };
      return watching(schema, options, async (watcher, next) => {
        process.chdir("s");
        const edits = [
          ["../k1", "uno", "w.key"],
          ["../.env", "W_KEY_FILE=k2\nW_PEM=pem\n", "w.key"],
          ["../k2", "dos", "w.key"],
          ["../pem", "p2", "w.pem.value"],
          ["W_L_1", "y", "w.l"],
        ];
        for (const [path, text, changed] of edits) {
          fs.writeFileSync(path, text);
          equal((await next())[1], [changed], path);
        }
        const { key, pem, l } = watcher.current.w;
        equal([key.reveal(), pem.value, l], ["dos", "p2", ["x", "y"]]);
      });
    }));

  test("watch: callbacks that throw or reject do not stop it", async () => {
    const errors = [];
    let told = () => {};
    const onError = (error) => {
      errors.push(error.message);
      told();
    };
    const store = { W_A: "1" };
    const onChange = ({ w }) => (w.a === 2 ? Promise.reject("rejected") : JSON.parse("{"));
    const watcher = await env.watch(shape, { sources: store, onChange, onError });
    for (store.W_A of ["2", "3"]) await Promise.all([new Promise((resolve) => (told = resolve)), watcher.reload()]);
    watcher.close();
    equal([errors.length, errors[0], watcher.current.w.a], [2, "rejected", 3]);
    includes((await watcher.reload()).error.message, "closed");
  });

  test("watch: a store is polled, and one that stays down is reported once", () => {
    const answers = ["1", "1", "2", "down", "down", "down", "2", "3"];
    async function sources(name) {
      if (name !== "A") return undefined;
      const answer = answers.length > 1 ? answers.shift() : answers[0];
      if (answer === "down") throw new Error("the store is down");
      return answer;
    }
    return watching({ a: int() }, { environment: false, sources, interval: 5 }, async (_, next) => {
      equal(await next(), [{ a: 2 }, ["a"]]);
      includes(await next(), "the store is down");
      equal(await next(), [{ a: 3 }, ["a"]]);
    });
  });

  test("watch: what cannot be compared goes by its text, and a deferred or random value is no change", () => {
    class Key {
      #text;
      constructor(text) {
        this.#text = text;
      }
      use = () => this.#text;
    }
    const key = env.secret(env.custom({ type: "key", parse: (text) => new Key(text) }));
    const schema = { key, a: int(), later: int(), id: string({ default: () => `${Math.random()}` }) };
    const sources = { KEY: "1", A: "1" };
    return watching(schema, { environment: false, sources, deferMissing: true }, async (watcher, next) => {
      await watcher.reload();
      for (const name of ["a", "key"]) {
        sources[name.toUpperCase()] = "2";
        await watcher.reload();
        equal((await next())[1], [name, "id"]);
      }
      equal(watcher.current.key.reveal().use(), "2");
    });
  });

  test("watch: a transform's result that cannot be compared changes with its input", () => {
    const redis = env.transform({ host: string() }, ({ host }) => ({ connect: () => host }));
    const sources = { REDIS_HOST: "a", OTHER: "1" };
    return watching({ redis, other: int() }, { environment: false, sources }, async (watcher, next) => {
      sources.OTHER = "2";
      await watcher.reload();
      equal((await next())[1], ["other"]);
      sources.REDIS_HOST = "b";
      await watcher.reload();
      equal((await next())[1], ["redis.connect"]);
    });
  });

  test("watch: onError may reload, and close() ends a reload that hangs", async () => {
    let answer: unknown = "1";
    const reloads = [];
    const onError = () => reloads.push(watcher.reload());
    const watcher = await env.watch({ a: int() }, { environment: false, sources: () => answer, onError });
    answer = "x";
    await watcher.reload();
    equal([(await reloads[0]).ok, reloads.length], [false, 1]);
    const isAsked = new Promise((resolve) => {
      // biome-ignore lint/suspicious/noThenProperty: an answer that never comes
      answer = { then: () => resolve(true) };
    });
    const hanging = watcher.reload();
    await isAsked;
    watcher.close();
    includes((await hanging).error.message, "closed");
  });

  test("watch: a first load that is bad rejects", async () => {
    includes((await rejected(env.watch({ absent: int() }))).message, "ABSENT");
    includes(await env.watch({}, { interval: "5s" }).catch(String), "TypeError", "milliseconds");
  });

  test("watch: 1,000 quick saves by another process never show a mixed or default value", () =>
    withDotenv(async (watcher, next) => {
      const source = `import fs from "node:fs";
        for (let n = 2; n <= 1001; n++) {
          const path = n % 3 ? ".env" : "new";
          fs.writeFileSync(path, "W_A=" + n + "\\n");
          fs.appendFileSync(path, "W_B=" + n + "\\n");
          // Windows refuses to rename over a file while someone reads it.
          while (path === "new" && fs.existsSync(path)) {
            try { fs.renameSync(path, ".env"); } catch (error) { if (error.code !== "EPERM") throw error; }
          }
          await new Promise((resolve) => setTimeout(resolve, n % 250 ? 0 : 400));
        }`;
      fs.writeFileSync("writer.mjs", source);
      const writer = spawn(process.execPath, [...runtime.flags, "writer.mjs"], { stdio: "inherit" });
      const exit = new Promise((resolve) => writer.on("exit", resolve));
      for (let last = 1; last < 1001; ) {
        const [{ a, b }] = await next();
        equal([a === b, a > last], [true, true], `${a} and ${b} after ${last}`);
        last = a;
      }
      equal([await exit, watcher.current.w], [0, { a: 1001, b: 1001 }]);
    }));

  test("watch: it keeps no process alive, reports to standard error, and outranks Bun's stale copy", () =>
    sandbox({ ".env": "W_A=1\nW_KEY=1\n" }, {}, () => {
      const source = `import fs from "node:fs";
        const shape = { w: { a: env.int(), key: env.secret(env.int()) } };
        const watcher = await env.watch(shape, { dotenv: true, interval: 1e6 });
        for (const text of ["W_A=2\\nW_KEY=hush\\n", "W_A=3\\nW_KEY=1\\n"]) {
          fs.writeFileSync(".env", text);
          await watcher.reload();
          console.log(String(watcher.current.w.a));
        }`;
      const { status, stdout, stderr } = runChild(runtime, source);
      equal([status, stdout], [0, "1\n3\n"]);
      includes(stderr, "The last good configuration stays", "W_KEY");
      excludes(stderr, "hush");
    }));

  // Making a symbolic link on Windows takes a privilege.
  if (process.platform === "win32") return;

  test("watch: a Kubernetes swap is one change", () =>
    sandbox({ "v/..1/.env": "W_A=1\n", "v/..1/W_B": "1" }, {}, () => {
      fs.symlinkSync("..1", "v/..data");
      for (const name of [".env", "W_B"]) fs.symlinkSync(`..data/${name}`, `v/${name}`);
      return watching(shape, { dotenv: "v/.env", sources: env.directory("v") }, async (_, next) => {
        for (const n of [2, 3]) {
          fs.mkdirSync(`v/..${n}`);
          fs.writeFileSync(`v/..${n}/.env`, `W_A=${n}\n`);
          fs.writeFileSync(`v/..${n}/W_B`, `${n}`);
          fs.symlinkSync(`..${n}`, "v/..data_tmp");
          fs.renameSync("v/..data_tmp", "v/..data");
          fs.rmSync(`v/..${n - 1}`, { recursive: true });
          equal(await next(), [{ a: n, b: n }, ["w.a", "w.b"]]);
        }
      });
    }));

  test("watch: a pipe is read once", () =>
    sandbox({}, {}, () => {
      const wrapper = ["/bin/sh", "-c", 'mkfifo pipe; echo W_A=1 > pipe & exec "$@"', "sh"];
      const source = `const watcher = await env.watch({ wA: env.string() }, { dotenv: "pipe" });
        console.log((await watcher.reload()).value.wA);`;
      equal(runChild(runtime, source, { wrapper }).stdout, "1\n");
    }));

  test("watch: a link to a device may give way to a file", () =>
    sandbox({}, {}, () => {
      fs.symlinkSync("/dev/null", ".env");
      return watching(shape, { dotenv: true }, async (_, next) => {
        saveAtomically(".env", "W_A=1\n");
        equal(await next(), [{ a: 1, b: 0 }, ["w.a"]]);
      });
    }));

  if (process.platform === "linux") {
    test("watch: no file stays open", () =>
      withDotenv(async (watcher, next) => {
        const countOpen = () => fs.readdirSync("/proc/self/fd").length;
        const before = countOpen();
        for (let n = 2; n <= 1001; n++) saveAtomically(".env", `W_A=${n}\nW_B=${n}\n`);
        equal((await next())[0], { a: 1001, b: 1001 });
        for (let n = 0; n < 50; n++) await watcher.reload();
        equal(countOpen() <= before, true);
      }));
  }
}
