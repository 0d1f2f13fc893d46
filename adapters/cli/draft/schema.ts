import type { DotenvEntry } from "../../../core/dotenv/scan.ts";
import * as env from "../../../core/index.ts";
import { isCredential } from "../../../core/problems/redact.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { describe } from "../../../core/usage/describe.ts";
import { isPublicKeyName } from "../encrypted/names.ts";
import { descriptionOf, looksGenerated, type Privacy } from "./description.ts";
import { type Guess, guess } from "./guess.ts";

interface Variable extends Guess {
  readonly name: string;
  readonly value: string;
  /** Its value as typed, before references were expanded. */
  readonly typed: string | undefined;
  readonly comment: string;
}

/** A schema's source, and how many variables it declares. */
export interface Draft {
  readonly source: string;
  readonly count: number;
}

const LONGEST_EXAMPLE = 80;

function camelCase(name: string): string {
  const spaced = name.replace(/([a-z\d])([A-Z][a-z])/g, "$1_$2").toLowerCase();
  const [first = "", ...rest] = spaced.split(/[^a-z\d]+/).filter(Boolean);
  return first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function keyFor(name: string, taken: Set<string>): string {
  const camel = camelCase(name);
  const stem = /^[a-z]/.test(camel) ? camel : `value${camel}`;
  let key = stem;
  for (let count = 2; taken.has(key.toLowerCase()); count++) key = stem + count;
  taken.add(key.toLowerCase());
  return key;
}

function exampleOf({ name, value, typed, type, isSecret }: Variable, { isPublic }: Privacy): string | undefined {
  const isText = type === "string" || type === "url";
  const mayBeCredential = isSecret || looksGenerated(value) || (isText && isCredential(name));
  const isLiteral = value === typed && value.length <= LONGEST_EXAMPLE;
  return isPublic && isLiteral && !mayBeCredential ? value : undefined;
}

function fieldSource(key: string, variable: Variable, privacy: Privacy): string {
  const { name, value, type, isSecret, comment } = variable;
  const [derived] = describe({ [key]: env.string() });
  const mayQuoteComment = privacy.isPublic || !isSecret;
  const options = {
    name: derived?.name !== name && name,
    optional: value === "",
    description: mayQuoteComment && descriptionOf(name, comment, privacy),
    example: exampleOf(variable, privacy),
  };
  const settings = Object.entries(options).filter(([, setting]) => setting);
  const members = settings.map(([option, setting]) => `${option}: ${JSON.stringify(setting)}`).join(", ");
  // The first parameter of json() is a validator.
  const lead = type === "json" ? "undefined, " : "";
  const call = members ? `env.${type}(${lead}{ ${members} })` : `env.${type}()`;
  return isSecret ? `env.secret(${call})` : call;
}

function variablesOf(entries: readonly DotenvEntry[], values: Readonly<Record<string, string>>): Variable[] {
  const comments = new Map(entries.filter(({ comment }) => comment).map(({ name, comment }) => [name, comment]));
  const typedValues = new Map(entries.map(({ name, value }) => [name, value]));
  return Object.entries(values).map(([name, value]) => {
    const typed = typedValues.get(name);
    // What a file encrypts is secret, and nothing can be told of its type.
    const guessed: Guess = isCiphertext(typed ?? "") ? { type: "string", isSecret: true } : guess(name, value);
    return { name, value, typed, comment: comments.get(name) ?? "", ...guessed };
  });
}

/** A schema for a file's variables. Values go into it, as examples, only if the file `isPublic`. */
export function draftSchema(
  entries: readonly DotenvEntry[],
  values: Readonly<Record<string, string>>,
  { isPublic }: Pick<Privacy, "isPublic">,
): Draft {
  const all = variablesOf(entries, values);
  const secrets = all.filter(({ isSecret }) => isSecret);
  // A secret reads its NAME_FILE by itself, and the key of an encrypted file is no setting.
  const twins = new Set(secrets.map(({ name }) => `${name}_FILE`));
  const variables = all.filter(({ name }) => !twins.has(name) && !isPublicKeyName(name));
  const isPlaceholder = (value: string): boolean => value.length < 4 || /^(true|false|null)$/i.test(value);
  const privacy = { isPublic, secrets: secrets.map(({ value }) => value).filter((value) => !isPlaceholder(value)) };

  const taken = new Set<string>();
  const lines = variables.map((variable) => {
    const key = keyFor(variable.name, taken);
    return `  ${key}: ${fieldSource(key, variable, privacy)},\n`;
  });
  const source = `import * as env from "envcodec";\n\nexport default env.schema({\n${lines.join("")}});\n`;
  return { source, count: variables.length };
}
