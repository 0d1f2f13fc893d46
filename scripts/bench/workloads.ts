/**
 * Work on `count` variables, as source. `setup` makes the input; `run` is measured;
 * `size` counts what it gave, which must come to `count`.
 */
export interface Workload {
  readonly setup: string;
  readonly run: string;
  readonly size: string;
}

const lines = (line: string): string => `const text = times((at) => ${line}).join("\\n");`;
const TEXT = lines('"NAME_" + at + "=value-" + at');
const KEYS = "Object.keys(result).length";
const variables = (name: string, value: string = "String(at)"): string =>
  `const input = Object.fromEntries(times((at) => [${name}, ${value}]));`;

/** The yardstick: splitting lines into an object. */
export const BARE_SPLIT: Workload = {
  setup: `${TEXT} const split = () => { const object = {}; for (const line of text.split("\\n")) { const at = line.indexOf("="); object[line.slice(0, at)] = line.slice(at + 1); } return object; };`,
  run: "split()",
  size: KEYS,
};

/** What must grow no faster than the yardstick. */
export const WORKLOADS: Readonly<Record<string, Workload>> = {
  parsing: { setup: TEXT, run: "env.parseDotenv(text)", size: KEYS },
  "references, backward": {
    setup: lines('"NAME_" + at + (at ? "=$NAME_" + (at - 1) : "=x")'),
    run: "env.parseDotenv(text)",
    size: KEYS,
  },
  "references, forward": {
    setup: lines('"NAME_" + at + (at < count - 1 ? "=$NAME_" + (at + 1) : "=x")'),
    run: "env.parseDotenv(text)",
    size: KEYS,
  },
  "indexed list": {
    setup: `${variables('"L_" + (at >> 1) + (at % 2 ? "_A" : "_B")')} const schema = env.schema({ l: env.list({ a: env.int(), b: env.string() }) });`,
    run: "env.unmarshal(schema, input)",
    size: "result.l.length * 2",
  },
  "keyed map": {
    setup: `${variables('"M_name" + at')} const schema = env.schema({ m: env.map(env.int()) });`,
    run: "env.unmarshal(schema, input).m",
    size: KEYS,
  },
  marshal: {
    setup: `${variables('"name" + at', "at")} const schema = env.schema({ m: env.map(env.int()) });`,
    run: "env.marshal(schema, { m: input })",
    size: KEYS,
  },
  editing: {
    setup: TEXT + variables('"NAME_" + at', '"new"'),
    run: "env.editDotenv(text, input)",
    size: 'result.split("=new").length - 1',
  },
  "errors with hints": {
    setup: `${variables('"L_" + at + "_HOTS"')} const schema = env.schema({ l: env.list({ host: env.string() }) });`,
    run: "env.safeUnmarshal(schema, input)",
    size: 'result.error.issues[0].message.includes("Did you mean") && result.error.issues.length',
  },
};

/** A module that sets a workload up for `count` variables, checks its result once, and then runs `rest`. */
export function workloadSource({ setup, run, size }: Workload, count: number, rest: string): string {
  return `import * as env from "envcodec";
    const count = ${count};
    const times = (make) => Array.from({ length: count }, (_, at) => make(at));
    ${setup}
    const run = () => ${run};
    if (((result) => ${size})(run()) !== count) throw new Error("wrong result");
    ${rest}`;
}
