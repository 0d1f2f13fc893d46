import { deepStrictEqual } from "node:assert";
import * as env from "../../core/index.ts";
import { parseJson } from "../../core/text/parse-json.ts";

/** A parser under test. */
export interface Target {
  /** What its inputs are put together from. */
  readonly pieces: readonly string[];
  /** Parses an input and checks what can be checked. It may throw only a `ConfigError`. */
  run(input: string): void;
}

const words = (text: string): string[] => text.split(" ");
const NAMES = words("A B __proto__ constructor a.b");
const REFERENCES = words("$ $A $B ${ ${A ${B} ${A:- ${B:+ ${A? } { \\ \\$ $( ) $$");
const LINES = [
  ...NAMES,
  ...REFERENCES,
  ...words('A= B= \nA= \nB= = : " " \' \' ` # ; \n \r \r\n \t C:\\ \\n {"k":1} [ ] é $\' \ufeff'),
  " ",
  " ",
  "export ",
];

/** Anything that was read must be written and read again unchanged. A refusal to write is a finding too. */
function mustHold(check: () => void): void {
  try {
    check();
  } catch (error) {
    throw new Error(`what was read did not survive writing: ${(error as Error).message}`);
  }
}

function dialect(name: env.Dialect): Target {
  return {
    pieces: LINES,
    run(input) {
      const variables = env.parseDotenv(input, { dialect: name, onWarning() {} });
      // A shell escape can spell a NUL, which no variable holds.
      if (/\\[xu]/.test(input) || /[\0\ud800-\udfff]/u.test(input)) return;
      // Docker itself cannot read so long a line, so none is written.
      if (name === "docker" && Object.entries(variables).some((pair) => pair.join().length > 16_000)) return;
      mustHold(() =>
        deepStrictEqual(
          env.parseDotenv(env.stringifyDotenv(variables, { dialect: name }), { dialect: name }),
          variables,
        ),
      );
    },
  };
}

function fields(pieces: readonly string[], ...each: readonly env.Field<unknown>[]): Target {
  const schemas = each.map((x) => env.schema({ x }));
  return {
    pieces,
    run(input) {
      for (const schema of schemas) {
        const result = env.safeUnmarshal(schema, { X: input });
        if (result.ok) mustHold(() => /[\0\ud800-\udfff]/u.test(input) || env.marshal(schema, result.value as never));
        // A field turns whatever its parser throws into an issue, which would hide a fault.
        else if (
          /Cannot read|is not a function|not iterable|call stack|Invalid (time|array|string)|Cannot convert/.test(
            result.error.message,
          )
        )
          throw new Error(result.error.message);
      }
    },
  };
}

const commandLine = env.schema({
  port: env.int({ short: "p", default: 1 }),
  debug: env.boolean({ short: "d", default: false }),
  tags: env.map(env.string(), { short: "t", optional: true }),
  first: env.string({ position: 1, optional: true }),
  rest: env.list(env.string(), { position: "all", default: [] }),
});

const NUMBERS = words("0 1 9 00 12 30 . , - + e _ 999999999999");

/** Every parser that the project wrote itself. */
export const TARGETS: Readonly<Record<string, Target>> = {
  dotenv: dialect("dotenv"),
  shell: dialect("shell"),
  docker: dialect("docker"),
  compose: dialect("compose"),
  systemd: dialect("systemd"),
  bytes: {
    pieces: [...words("A= \n \0 \0 A\0 =\0 \xff\xfe \xfe\xff \xef\xbb\xbf \xc3 \xa9 \x80 \xd8 \xdc")],
    run: (input) => void env.parseDotenv(Uint8Array.from(input, (character) => character.charCodeAt(0))),
  },
  expansion: {
    pieces: [...REFERENCES, ...NAMES, ":", "-", "+", " "],
    run(input) {
      env.expand(input, { A: "$B", B: "" });
      env.expanding({ A: input, B: "${A:+x}" }).lookup("B");
    },
  },
  flags: {
    pieces: [
      ...words('- -- --port --no- debug --tags -d -p -t d p = true false 5 -5 a:b , " __proto__ {'),
      " ",
      " ",
      " ",
    ],
    run: (input) => void env.unmarshal(commandLine, env.flags(input.split(" "))),
  },
  lists: fields(
    [...words('a 1 , , : : " " "" [ ] { } \\ ; null __proto__ "a": \n'), " "],
    env.list(env.string()),
    env.map(env.list(env.string(), { separator: ";" })),
  ),
  json: {
    pieces: [...words('{ } [ ] , : " "a" "a": "__proto__": 1 -0 0 1e5 . true null \\ \\u00e9 \n'), " "],
    run(input) {
      // Apart from repeated keys and depth, it must agree with the language's own parser.
      const outcome = (parse: () => unknown): unknown => {
        try {
          return [parse()];
        } catch (error) {
          if (!(error instanceof SyntaxError || error instanceof env.ConfigError) || /twice|limits/.test(error.message))
            throw error;
          return "refused";
        }
      };
      deepStrictEqual(
        outcome(() => parseJson(input, "input").value),
        outcome(() => JSON.parse(input)),
      );
    },
  },
  durations: fields(
    [...NUMBERS, ...words("s ms m h d w us µs ns P T PT seconds y"), " "],
    env.duration(),
    env.duration({ unit: "s" }),
  ),
  dates: fields(
    [
      ...NUMBERS,
      ...words("2024- 2024-02-29 0000-01-01 9999-12-31 02- 31 T T10:00 T23:59:59 :60 Z +02:00 -23:59 : /"),
      " ",
    ],
    env.date(),
  ),
  numbers: fields(
    [...NUMBERS, ...words("0x 0b f i ( ) k MiB B"), " "],
    env.int(),
    env.bigint(),
    env.number(),
    env.complex(),
    env.byteSize(),
  ),
  addresses: fields(
    words("pg:// http:// // : @ / ? # = & % %40 %2F .. a b.c 1 :: [::1] [ 1.2.3.4 é"),
    env.url(),
    env.endpoint(),
    env.hostname(),
    env.ip(),
    env.email(),
  ),
};
