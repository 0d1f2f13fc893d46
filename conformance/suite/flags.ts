import * as env from "envcodec";
import { equal, excludes, includes, problems, test, thrown } from "../harness.ts";

const { string, int, list } = env;

const shape = {
  host: string({ short: "H" }),
  port: env.port({ short: "p" }),
  debug: env.boolean({ short: "d", default: false }),
  verbose: env.boolean({ default: true }),
  configs: list(string(), { short: "c" }),
  server: env.url({ short: "U", defaultScheme: "https" }),
  numbers: list(int(), { position: "all", max: 3 }),
};
const LINES = [
  "-H 0.0.0.0 --port=80 --no-verbose -U example.org -dc a.yaml,b.yaml 5 10 15",
  "5 --host 0.0.0.0 -p 80 --verbose false -U example.org -c a.yaml -c b.yaml -d -- 10 15",
  "5 10 -c a.yaml -p80 --HOST=0.0.0.0 --No-Verbose -dUexample.org -c b.yaml 15",
  "5 10 15 -ca.yaml,b.yaml -p 1 -p 80 -H0.0.0.0 --verbose=false -d true -U example.org",
  "--no-verbose true -dtrue -U example.org -H 0.0.0.0 -p80 -c a.yaml,b.yaml 5 10 15",
];
const read = (schema, line, ...below) => env.unmarshal(schema, [env.flags(line.split(" ")), ...below]);

for (const line of LINES) {
  test(`flags: ${line}`, () => {
    equal(read(shape, line), {
      host: "0.0.0.0",
      port: 80,
      debug: true,
      verbose: false,
      configs: ["a.yaml", "b.yaml"],
      server: new URL("https://example.org"),
      numbers: [5, 10, 15],
    });
  });
}

test("flags: each mistake is one issue", () => {
  const mistakes = [
    ["--prot 80", "--prot  is not a flag. Did you mean --port?"],
    ["--no-verbos", "Did you mean --no-verbose?"],
    ["-verbose", "Did you mean --verbose?"],
    ["--port=hello", 'got "hello" (--port)'],
    ["--port", "--port  needs a value"],
    ["--port --debug", "--port  needs a value"],
    ["--no-port", "is not a flag"],
    ["--debug=maybe", "expected a boolean"],
    ["-P", "-P  is not a flag"],
    ["20", "got 4"],
  ];
  for (const [more, message] of mistakes)
    includes(thrown(() => read(shape, `${LINES[0]} ${more}`)).message, "(1 problem)", message);
});

test("flags: positions", () => {
  const target = {
    host: string({ position: 1 }),
    port: env.port({ position: 2, default: 80 }),
    d: env.boolean({ default: false }),
  };
  equal(read(target, "--d localhost"), { host: "localhost", port: 80, d: true });
  equal(read(target, "-- --odd 1"), { host: "--odd", port: 1, d: false });
  equal(
    problems(() => read(target, "a 1 b")),
    ["unknown argument 3"],
  );
  equal(read({ first: string({ position: 1 }), rest: list(string(), { position: "all" }) }, 'a b,c [1] - "q'), {
    first: "a",
    rest: ["b,c", "[1]", "-", '"q'],
  });
});

test("flags: paths, renaming, negative numbers, maps and layers", () => {
  const schema = env.schema(
    {
      db: { poolSize: int() },
      offset: int({ flag: "skip" }),
      tags: env.map(int()),
      l: list(int()),
      v: env.variant("kind", { a: { n: int() }, b: { n: int() } }),
    },
    { prefix: "APP" },
  );
  equal(
    read(schema, "--db-pool-size 2 --skip -5 --tags a:1 --tags b:2 --l 1 --v-kind b --v-n 3", {
      APP_DB_POOL_SIZE: "9",
      APP_L: "7,8",
      APP_L_5: "9",
    }),
    {
      db: { poolSize: 2 },
      offset: -5,
      tags: { a: 1, b: 2 },
      l: [1],
      v: { kind: "b", n: 3 },
    },
  );
});

test("flags: a secret has none unless given one", () => {
  const secrets = {
    a: env.secret(string({ optional: true })),
    b: int({ flag: false, optional: true }),
    c: env.secret(string({ flag: "c", optional: true })),
    l: list(env.secret(), { optional: true }),
  };
  equal(
    problems(() => read(secrets, "--a hush --b=1 --l hush")),
    ["unknown --a", "unknown --b", "unknown --l"],
  );
  excludes(thrown(() => read(secrets, "--a hush --a=hush -ahush")).message, "hush");
  equal(read(secrets, "--c x").c, new env.Secret("x"));
});

test("a hidden flag works, and is in neither the help nor a suggestion", () => {
  const hidden = true;
  const tuned = {
    verbose: env.boolean({ default: false }),
    tracing: env.boolean({ default: false, short: "t", hidden }),
    token: env.secret(string({ optional: true, hidden })),
    tuning: env.group({ depth: int({ default: 1 }), steps: list({ size: int() }, { default: [] }) }, { hidden }),
    engine: env.variant("kind", { old: { knob: int({ default: 1 }) } }, { default: "old", hidden }),
  };
  const { tracing, tuning } = env.unmarshal(tuned, env.flags(["-t", "--tuning-depth", "3"]));
  equal([tracing, tuning.depth], [true, 3]);
  const help = env.usage(tuned, { format: "help" });
  includes(help, "--verbose");
  excludes(help, "tracing", "token", "tuning", "engine");
  includes(env.usage(tuned, { format: "markdown" }), "TRACING");
  equal(
    env
      .describe(tuned)
      .slice(0, 2)
      .map((row) => row.hidden),
    [undefined, true],
  );
  excludes(thrown(() => env.unmarshal(tuned, env.flags(["--tracin"]))).message, "--tracing");
  includes(thrown(() => env.unmarshal(tuned, env.flags(["--verbos"]))).message, "--verbose");
});

test("a hidden argument is in the synopsis only if a visible one follows it", () => {
  const shape = (hidden) => ({
    first: string({ position: 1, hidden: hidden === 1 }),
    second: string({ position: 2, hidden: hidden === 2 }),
  });
  includes(env.usage(shape(1), { format: "help" }), "[options] <first> <second>");
  excludes(env.usage(shape(1), { format: "help" }), "FIRST,", "--first");
  excludes(env.usage(shape(2), { format: "help" }), "second");
});
