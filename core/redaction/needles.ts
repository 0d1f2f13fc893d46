// What to look for, of one value: all of it if it is a secret, and each credential within it, which may leak by itself.
import { isPlain } from "../data/objects.ts";
import { isSecretValue } from "../data/secret.ts";
import { attempt } from "../problems/attempt.ts";
import { type Certainty, highest, reaches } from "../secrets/certainty.ts";
import { certaintyOfWhole } from "../secrets/judge.ts";
import type { Needle } from "../secrets/matching/spellings.ts";
import { isOrdinary } from "../secrets/ordinary.ts";
import { credentialsIn } from "../secrets/spans.ts";
import { toHex } from "../text/hex.ts";
import { encodeUtf8 } from "../text/utf8.ts";

/** A needle with the judge's verdict on it. */
export interface JudgedNeedle extends Needle {
  readonly certainty: Certainty;
  /** It is a part that would be found everywhere, as the password in `postgres://postgres:postgres@db` would. */
  readonly isCommonPart?: boolean;
}

/** A value that is only named after a credential, such as a header's name or a public key, is not looked for. */
const THRESHOLD: Certainty = "kept";

/** A password's user and scheme stand within this many characters before it. */
const LONGEST_LOGIN = 100;

/** A client that a transform has made may lead to the whole program. A walk ends after this many objects. */
const MOST_OBJECTS = 2000;

/** The members of a list or object. One that `deferMissing` has put off has a getter, and so no value here. */
export function entriesOf(value: unknown): [string, unknown][] {
  if (Array.isArray(value)) return Object.entries(value);
  return isPlain(value) ? ownEntriesOf(value) : [];
}

function ownEntriesOf(value: object): [string, unknown][] {
  // A configuration that is put off as a whole throws when it is asked for its keys.
  const members = attempt(() => Object.getOwnPropertyDescriptors(value)) ?? {};
  return Object.entries<PropertyDescriptor>(members).map(([key, member]) => [key, member.value]);
}

/** The text of a single value, if it has one. */
export function textOf(value: unknown): string | undefined {
  if (value instanceof URL) return value.href.replace(/\/$/, "");
  return /^(string|number|bigint|boolean)$/.test(typeof value) ? String(value).trim() : undefined;
}

/** Whether a URL's password repeats its user or its scheme. */
function repeatsLogin(before: string, password: string): boolean {
  const [, scheme = "", user] = /(\w+):\/\/([^:/]*):$/.exec(before) ?? [];
  return user === password || scheme.startsWith(password);
}

/** A credential within a secret is as sure as the secret, though only its name may have pointed it out. */
function partsOfText(name: string, text: string, whole: Certainty): JudgedNeedle[] {
  return credentialsIn(text).flatMap(({ start, end, kind, certainty }) => {
    const typed = text.slice(start, end).trim();
    const isCommonPart =
      isOrdinary(typed) || repeatsLogin(text.slice(Math.max(start - LONGEST_LOGIN, 0), start), typed);
    const meant = attempt(() => decodeURIComponent(typed)) ?? typed;
    return [...new Set([meant, typed])].map((each) => ({
      name: typed === text ? name : `${kind === "password" ? "the password" : "a credential"} in ${name}`,
      bytes: encodeUtf8(each),
      certainty: highest([certainty, whole]),
      isCommonPart,
    }));
  });
}

/** The pieces of a secret that is a list of keys, or a `user:password`. A piece that is only a word is left out. */
function piecesOf(text: string): string[] {
  const pieces = /[^,]\s|["{]|:\/\//.test(text) ? [] : text.split(/[,:] ?/);
  return pieces.length > 1 ? pieces.filter((piece) => piece.length >= 8 && /\d/.test(piece)) : [];
}

/** Where a walk through some data is. */
interface Walk {
  /** The verdict on all of the data, and the one on each text from here down, as below a key such as `tokens`. */
  readonly whole: Certainty;
  readonly each: Certainty;
  readonly seen: Set<unknown>;
}

/** The members of any object. Those of an instance, such as a client, may hold a secret too. */
function membersOf(value: unknown): [string, unknown][] {
  if (value instanceof Map || value instanceof Set)
    return [...value.entries()].map(([key, member]) => [
      typeof key === "string" && value instanceof Map ? key : "",
      member,
    ]);
  const isInstance = typeof value === "object" && value && !Array.isArray(value) && !ArrayBuffer.isView(value);
  return isInstance ? ownEntriesOf(value) : entriesOf(value);
}

/** The credentials within some data. Its other members, such as `"type": "service_account"`, are no secret alone. */
function partsOfData(name: string, value: unknown, { whole, each, seen }: Walk): JudgedNeedle[] {
  if (seen.has(value) || seen.size > MOST_OBJECTS) return [];
  seen.add(value);
  return membersOf(value).flatMap(([key, member]) => {
    if (isSecretValue(member)) return needlesOf(reaches(whole, THRESHOLD) ? `a credential in ${name}` : name, member);
    const text = textOf(member);
    const own = highest([each, certaintyOfWhole({ names: [`A_${key}`], text })]);
    if (text === undefined) return partsOfData(name, member, { whole, each: own, seen });
    if (!reaches(own, THRESHOLD) || typeof member === "boolean") return partsOfText(name, text, whole);
    return { name: `a credential in ${name}`, bytes: encodeUtf8(text), certainty: highest([own, whole]) };
  });
}

/** What to look for, of a value that is made from secrets in a way that we do not know: each text in it. */
export function needlesOfEach(name: string, value: unknown): JudgedNeedle[] {
  return partsOfData(name, [value], { whole: "none", each: "kept", seen: new Set() }).map((each) => ({
    ...each,
    name,
  }));
}

/** What to look for, of a value that is a secret as a whole with some certainty. */
export function needlesOf(name: string, value: unknown, whole: Certainty = "certain"): JudgedNeedle[] {
  if (isSecretValue(value)) return needlesOf(name, value.reveal());
  if (Array.isArray(value)) return value.flatMap((item) => needlesOf(name, item, whole));
  const asWhole = (...forms: (string | Uint8Array)[]): JudgedNeedle[] =>
    (reaches(whole, THRESHOLD) ? forms : []).map((form) => {
      return { name, bytes: typeof form === "string" ? encodeUtf8(form) : form, certainty: whole };
    });
  if (value instanceof Uint8Array) {
    const hex = toHex(value);
    return asWhole(value, hex, hex.toUpperCase());
  }
  const within = (data: unknown): JudgedNeedle[] => partsOfData(name, data, { whole, each: "none", seen: new Set() });
  const text = textOf(value);
  if (text === undefined) {
    const asText = (_: string, member: unknown): unknown => (typeof member === "bigint" ? String(member) : member);
    // Data that holds itself has no JSON, and its parts are still looked for.
    const json = isPlain(value) ? attempt(() => JSON.stringify(value, asText)) : undefined;
    return [...(json ? asWhole(json) : []), ...within(value)];
  }
  if (!text) return [];
  const data = /^[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined;
  return [...asWhole(text, ...piecesOf(text)), ...partsOfText(name, text, whole), ...within(data)];
}
