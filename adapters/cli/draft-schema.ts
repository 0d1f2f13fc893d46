import type { DotenvEntry, Field } from "envcodec";
import { env } from "./library.ts";

/** The types to try, in order: a field's name, and what the variable's name and value must look like. */
const GUESSES: readonly (readonly [type: keyof typeof env, name: RegExp, value: RegExp])[] = [
  ["boolean", /./, /^(true|false|yes|no|on|off)$/i],
  ["port", /(^|_)PORT$/i, /^[1-9]\d*$/],
  ["int", /^(?!.*(VERSION|_TAG|_ID|NAME)$)/i, /^(0|-?[1-9]\d{0,9})$/],
  ["number", /^(?!.*(VERSION|_TAG|_SERVER)$)/i, /^-?(0|[1-9]\d*)\.\d*[1-9]$/],
  ["duration", /TIME|TTL|INTERVAL|DELAY|EXPIR|AGE$|DURATION|PERIOD/i, /^\d+ ?[a-z]+$/],
  ["byteSize", /./, /^\d+ ?[KMGT]i?B$/],
  ["url", /./, /^[a-z][a-z\d+.-]*:\/\/[^\s,]+$/i],
  ["email", /./, /^[^@]+@[^@]+\.[a-z]+$/i],
  ["json", /./, /^[[{]/],
];

function guessType(name: string, value: string): string {
  const accepts = (type: keyof typeof env): boolean =>
    env.safeUnmarshal({ x: (env[type] as () => Field<unknown>)() }, { X: value }).ok;
  return (
    GUESSES.find(([type, names, values]) => names.test(name) && values.test(value) && accepts(type))?.[0] ?? "string"
  );
}

/** Whether the library would hide some of a value, for its name or for a password in it. */
function isPrivate(name: string, value: string): boolean {
  const [variable] = env.explain({ x: env.string({ name }) }, new Map([[name, value || "x"]])).variables;
  return variable?.value === "[redacted]" || /:\/\/\S*@|(password|pwd|secret|token|key)(=|":)|bearer /i.test(value);
}

/** A comment as a description, without old assignments, rulers, or anything that may be a credential. */
function describeFrom(comment: string | undefined, secrets: readonly string[], isPublic: boolean): string {
  // In a private file, any word of letters and digits together may be an old password.
  const isSuspect = (word: string): boolean =>
    /\d/.test(word) && (isPublic ? /^[\w+/=-]{20,}$/.test(word) : word.length > 5 && /[a-z]/i.test(word));
  const isSafe = (line: string): boolean =>
    /\p{L}/u.test(line) &&
    !/^(export )?[\w.-]+ ?=|:\/\/\S*@|(login|pass|secret|token|key)\w* ?[:=] ?\S/i.test(line) &&
    !line.split(/\s/).some(isSuspect) &&
    !secrets.some((secret) => line.includes(secret));
  return (comment ?? "").split("\n").filter(isSafe).join(" ");
}

function keyFor(name: string, taken: Set<string>): string {
  const words = name
    .replace(/([a-z\d])([A-Z][a-z])/g, "$1_$2")
    .toLowerCase()
    .split(/[_.-]+/)
    .filter(Boolean);
  const camel = words.map((word, at) => (at ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join("");
  const stem = /^[a-z]/.test(camel) ? camel : `value${camel}`;
  let key = stem;
  for (let count = 2; taken.has(key.toLowerCase()); count++) key = stem + count;
  taken.add(key.toLowerCase());
  return key;
}

/** The source of a schema for a file's variables. Values go into it, as examples, only if the file `isPublic`. */
export function draftSchema(
  entries: readonly DotenvEntry[],
  values: Readonly<Record<string, string>>,
  isPublic: boolean,
): string {
  const comments = new Map(entries.filter(({ comment }) => comment).map(({ name, comment }) => [name, comment]));
  const written = new Map(entries.map(({ name, value }) => [name, value]));
  const variables = Object.entries(values).map(([name, value]) => {
    const type = guessType(name, value);
    return { name, value, type, secret: type !== "boolean" && type !== "duration" && isPrivate(name, value) };
  });
  const secrets = variables.filter(({ secret, value }) => secret && value.length > 3).map(({ value }) => value);
  const taken = new Set<string>();

  const lines = variables.map(({ name, value, type: guess, secret }) => {
    const key = keyFor(name, taken);
    const type = secret && guess !== "url" ? "string" : guess;
    const options = {
      name: env.describe({ [key]: env.string() })[0]?.name === name ? undefined : name,
      optional: value === "" || undefined,
      description: secret && !isPublic ? "" : describeFrom(comments.get(name), secrets, isPublic),
      example: isPublic && !secret && value === written.get(name) && value.length <= 80 ? value : undefined,
    };
    const parts = Object.entries(options).flatMap(([option, setting]) =>
      setting ? `${option}: ${JSON.stringify(setting)}` : [],
    );
    const call = `env.${type}(${parts.length ? `${type === "json" ? "undefined, " : ""}{ ${parts.join(", ")} }` : ""})`;
    return `  ${key}: ${secret ? `env.secret(${call})` : call},\n`;
  });
  return `import * as env from "envcodec";\n\nexport default env.schema({\n${lines.join("")}});\n`;
}
