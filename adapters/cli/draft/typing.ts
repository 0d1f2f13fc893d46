import * as env from "../../../core/index.ts";
import type { Field } from "../../../core/schema/field.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import type { Evidence } from "../code/evidence.ts";
import { fieldOf, guess, isCommaList, numberTypeOf, type ScalarType, takes } from "./guess.ts";

/** The type of a drafted field. */
export type Typing =
  | { readonly kind: "scalar"; readonly type: ScalarType }
  | { readonly kind: "list"; readonly type: ScalarType; readonly separator: string }
  | { readonly kind: "oneOf"; readonly choices: readonly string[] };

/** All that is known of a variable's type. */
export interface Clues {
  readonly name: string;
  /** The values that the field has to take, the most telling first. None is empty. */
  readonly values: readonly string[];
  /** The values of assignments that are commented out. They may be mere placeholders. */
  readonly samples: readonly string[];
  readonly evidence: readonly Evidence[];
  /** A comment calls it a list. */
  readonly isList?: boolean | undefined;
  readonly choices?: readonly string[] | undefined;
}

const scalar = (type: ScalarType): Typing => ({ kind: "scalar", type });

/** The field that a typing stands for, with no options. */
export function fieldFor(typing: Typing): Field<unknown> {
  if (typing.kind === "oneOf") return env.oneOf(typing.choices as [string]);
  return typing.kind === "list"
    ? env.list(fieldOf(typing.type), { separator: typing.separator })
    : fieldOf(typing.type);
}

/** Whether a variable is a secret, by its name or by any of its values. What a file encrypts is one. */
export function isSecret({ name, values, samples, evidence }: Clues): boolean {
  const known = [...values, ...samples];
  if (known.some((value) => isCiphertext(value))) return true;
  const isSwitch = evidence.some(({ type }) => type === "boolean");
  if (isSwitch && known.every((value) => takes(env.boolean(), value))) return false;
  return (known.length ? known : [""]).some((value) => guess(name, value).isSecret);
}

function listOf(name: string, values: readonly string[], separator: string): Typing {
  const items = values.flatMap((value) => value.split(separator).map((item) => item.trim())).filter(Boolean);
  const types = new Set(items.slice(0, 100).map((item) => guess(name.replace(/S$/i, ""), item).type));
  const [type = "string"] = types.size === 1 ? types : [];
  // URL would end an origin with a slash, after which it equals no Origin header.
  return { kind: "list", type: type === "url" ? "urlString" : type, separator };
}

/** The types that the code shows. Code that also compares the text with other words takes more than they would. */
function typingsInCode({ name, evidence }: Clues, known: readonly string[]): Typing[] {
  const shows = (wanted: Evidence["type"]): boolean => evidence.some(({ type }) => type === wanted);
  const separator = evidence.find((each) => each.separator)?.separator;
  if (shows("string")) return [];
  if (shows("int") || shows("number")) return [scalar(numberTypeOf(name, known, !shows("number"))), scalar("number")];
  if (separator)
    return [listOf(name, known, separator.trim() || separator), listOf(name, [], separator.trim() || separator)];
  return (["boolean", "json", "url"] as const).filter(shows).map(scalar);
}

function typingsOfChoices({ choices }: Clues, known: readonly string[]): Typing[] {
  if (!choices || !known.every((value) => choices.includes(value))) return [];
  if (choices.every((choice) => /^(true|false)$/i.test(choice))) return [scalar("boolean")];
  return choices.every((choice) => /^[\d.]+$/.test(choice)) ? [] : [{ kind: "oneOf", choices }];
}

/** The likeliest type that takes all of a variable's values. */
export function typingOf(clues: Clues): Typing {
  const { name, values, samples, evidence } = clues;
  const known = [...values, ...samples];
  if (known.some((value) => isCiphertext(value))) return scalar("string");
  const hidden = isSecret(clues);
  const isList = clues.isList || (!hidden && known.some((value) => isCommaList(name, value)));
  const guessed = (known.length ? known : [""]).map((value) => guess(name, value).type);
  const isText = evidence.some(({ type }) => type === "string");
  const fits = (texts: readonly string[]) => (typing: Typing) => texts.every((text) => takes(fieldFor(typing), text));
  const ofFiles = [
    ...(isList ? [listOf(name, known, ","), listOf(name, [], ",")] : []),
    ...(hidden ? [] : typingsOfChoices(clues, known)),
    ...guessed.filter((type) => !isText || /^url/.test(type)).map(scalar),
  ];
  return typingsInCode(clues, known).find(fits(values)) ?? ofFiles.find(fits(known)) ?? scalar("string");
}
