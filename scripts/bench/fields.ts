/** One field of the benchmark's schema. */
interface Sample {
  readonly name: string;
  readonly kind: "string" | "int" | "boolean" | "choice";
  readonly text: string;
  readonly value: unknown;
}

const CHOICES = '["debug", "info", "warn"]';

/** A number of string, integer, boolean and choice fields in turn, with a value for each. */
export function samples(count: number): Sample[] {
  return Array.from({ length: count }, (_, at) => {
    const kind = (["string", "int", "boolean", "choice"] as const)[at % 4] as Sample["kind"];
    const value = { string: `value-${at}`, int: 1000 + at, boolean: at % 8 === 2, choice: "info" }[kind];
    return { name: `SETTING_NUMBER_${at}`, kind, text: String(value), value };
  });
}

/** How a library is imported, declares each kind of field, and reads `input` through `shape`. */
interface Library {
  readonly imports: string;
  readonly fields: Readonly<Record<Sample["kind"], string>>;
  /** Source for a function from the variables to the value, given the shape's source. */
  reader(shape: string): string;
}

const ZOD = {
  string: "z.string()",
  int: "z.coerce.number().int()",
  boolean: "z.stringbool()",
  choice: `z.enum(${CHOICES})`,
};

const zodReader = (options: string) => (shape: string) =>
  `((schema) => (input) => schema.parse(input${options}))(z.object(${shape}))`;

/** The libraries that are compared, each written as its own manual would have it. */
export const LIBRARIES = {
  envcodec: {
    imports: 'import * as env from "envcodec";',
    fields: { string: "env.string()", int: "env.int()", boolean: "env.boolean()", choice: `env.oneOf(${CHOICES})` },
    reader: (shape) => `((schema) => (input) => env.unmarshal(schema, input))(env.schema(${shape}))`,
  },
  valibot: {
    imports: 'import * as v from "valibot";',
    fields: {
      string: "v.string()",
      int: "v.pipe(v.string(), v.transform(Number), v.integer())",
      boolean: 'v.pipe(v.picklist(["true", "false"]), v.transform((text) => text === "true"))',
      choice: `v.picklist(${CHOICES})`,
    },
    reader: (shape) => `((schema) => (input) => v.parse(schema, input))(v.object(${shape}))`,
  },
  envalid: {
    imports: 'import { bool, cleanEnv, num, str } from "envalid";',
    fields: { string: "str()", int: "num()", boolean: "bool()", choice: `str({ choices: ${CHOICES} })` },
    reader: (shape) => `((specs) => (input) => cleanEnv(input, specs))(${shape})`,
  },
  "t3-env": {
    imports: 'import { createEnv } from "@t3-oss/env-core"; import * as z from "zod";',
    fields: ZOD,
    reader: (shape) => `((server) => (input) => createEnv({ server, runtimeEnv: input, isServer: true }))(${shape})`,
  },
  zod: { imports: 'import * as z from "zod";', fields: ZOD, reader: zodReader("") },
  "zod, no code generation": {
    imports: 'import * as z from "zod";',
    fields: ZOD,
    reader: zodReader(", { jitless: true }"),
  },
} satisfies Record<string, Library>;

/** The name of a library that is compared. */
export type LibraryName = keyof typeof LIBRARIES;

/** The source of a shape in a library's terms. */
export function shapeSource(name: LibraryName, fields: readonly Sample[]): string {
  return `{ ${fields.map((field) => `${field.name}: ${LIBRARIES[name].fields[field.kind]}`).join(", ")} }`;
}

/** The value that every library must give. */
export function expectedValue(fields: readonly Sample[]): Record<string, unknown> {
  return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
}

/** The variables that every library is given. */
export function variablesOf(fields: readonly Sample[]): Record<string, string> {
  return Object.fromEntries(fields.map(({ name, text }) => [name, text]));
}
