import type { Kind, Sample } from "./fields.ts";

/** How a library is imported, declares a field, and reads variables through a shape. All three are source text. */
interface Library {
  readonly imports: string;
  field(sample: Sample): string;
  /** A function from the variables to the value, given the shape. */
  reader(shape: string): string;
}

const CHOICES = '["debug", "info", "warn"]';

function envcodecField({ kind, given, value }: Sample): string {
  const options = { set: "", default: `{ default: ${JSON.stringify(value)} }`, optional: "{ optional: true }" }[given];
  if (kind === "choice") return `env.oneOf(${CHOICES}, ${options})`;
  if (kind === "list") return `env.list(env.string(), ${options})`;
  if (kind === "secret") return `env.secret(env.string(${options}))`;
  if (kind === "secretUrl") return `env.secret(env.url(${options}))`;
  return `env.${kind}(${options})`;
}

const VALIBOT_URL = "v.pipe(v.string(), v.url(), v.transform((text) => new URL(text)))";

const VALIBOT: Readonly<Record<Kind, string>> = {
  string: "v.string()",
  int: "v.pipe(v.string(), v.transform(Number), v.integer())",
  boolean: 'v.pipe(v.picklist(["true", "false"]), v.transform((text) => text === "true"))',
  choice: `v.picklist(${CHOICES})`,
  port: "v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(0), v.maxValue(65535))",
  url: VALIBOT_URL,
  secret: "v.string()",
  secretUrl: VALIBOT_URL,
  list: 'v.pipe(v.string(), v.transform((text) => text.split(",").map((item) => item.trim())))',
};

function valibotField({ kind, given, value }: Sample): string {
  if (given === "set") return VALIBOT[kind];
  return `v.optional(${VALIBOT[kind]}${given === "default" ? `, "${value}"` : ""})`;
}

const ENVALID: Readonly<Record<Kind, string>> = {
  string: "str",
  int: "num",
  boolean: "bool",
  choice: "str",
  port: "port",
  url: "url",
  secret: "str",
  secretUrl: "url",
  list: 'makeValidator((text) => text.split(",").map((item) => item.trim()))',
};

function envalidField({ kind, given, value }: Sample): string {
  const options = [
    ...(kind === "choice" ? [`choices: ${CHOICES}`] : []),
    ...(given === "set" ? [] : [`default: ${JSON.stringify(value)}`]),
  ];
  return `${ENVALID[kind]}(${options.length ? `{ ${options.join(", ")} }` : ""})`;
}

const ZOD_URL = "z.url().transform((text) => new URL(text))";

const ZOD: Readonly<Record<Kind, string>> = {
  string: "z.string()",
  int: "z.coerce.number().int()",
  boolean: "z.stringbool()",
  choice: `z.enum(${CHOICES})`,
  port: "z.coerce.number().int().min(0).max(65535)",
  url: ZOD_URL,
  secret: "z.string()",
  secretUrl: ZOD_URL,
  list: 'z.string().transform((text) => text.split(",").map((item) => item.trim()))',
};

function zodField({ kind, given, value }: Sample): string {
  return ZOD[kind] + { set: "", default: `.default(${JSON.stringify(value)})`, optional: ".optional()" }[given];
}

function zod(options: string): Library {
  return {
    imports: 'import * as z from "zod";',
    field: zodField,
    reader: (shape) => `((schema) => (input) => schema.parse(input${options}))(z.object(${shape}))`,
  };
}

/** The name of a library that is compared. */
export type LibraryName = "envcodec" | "valibot" | "envalid" | "t3-env" | "zod" | "zod, no code generation";

/** The libraries that are compared, each written as its own manual would have it. */
export const LIBRARIES: Readonly<Record<LibraryName, Library>> = {
  envcodec: {
    imports: 'import * as env from "envcodec";',
    field: envcodecField,
    reader: (shape) => `((schema) => (input) => env.unmarshal(schema, input))(env.schema(${shape}))`,
  },
  valibot: {
    imports: 'import * as v from "valibot";',
    field: valibotField,
    reader: (shape) => `((schema) => (input) => v.parse(schema, input))(v.object(${shape}))`,
  },
  envalid: {
    imports: 'import { bool, cleanEnv, makeValidator, num, port, str, url } from "envalid";',
    field: envalidField,
    reader: (shape) => `((specs) => (input) => cleanEnv(input, specs))(${shape})`,
  },
  "t3-env": {
    imports: 'import { createEnv } from "@t3-oss/env-core"; import * as z from "zod";',
    field: zodField,
    reader: (shape) => `((server) => (input) => createEnv({ server, runtimeEnv: input, isServer: true }))(${shape})`,
  },
  zod: zod(""),
  "zod, no code generation": zod(", { jitless: true }"),
};

/** The source of a shape in a library's terms. */
export function shapeSource(name: LibraryName, fields: readonly Sample[]): string {
  return `{ ${fields.map((field) => `${field.name}: ${LIBRARIES[name].field(field)}`).join(", ")} }`;
}
