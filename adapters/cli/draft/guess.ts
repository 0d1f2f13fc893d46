import * as env from "../../../core/index.ts";
import { credentialIn, isCredential } from "../../../core/problems/redact.ts";
import type { Field } from "../../../core/schema/field.ts";

/** The types that are guessed at, by the names that a draft calls them by. */
const TYPES = {
  boolean: env.boolean,
  byteSize: env.byteSize,
  duration: env.duration,
  email: env.email,
  int: env.int,
  json: env.json,
  number: env.number,
  port: env.port,
  string: env.string,
  url: env.url,
  urlString: env.urlString,
};

/** What a variable probably is. */
export interface Guess {
  /** The function that makes its field. */
  readonly type: keyof typeof TYPES;
  readonly isSecret: boolean;
}

/** A type fits if the name and the value both look right, and the type takes the value. */
interface Rule {
  readonly type: keyof typeof TYPES;
  readonly value: RegExp;
  readonly name?: RegExp;
  readonly unlessName?: RegExp;
}

/** Matches a name that ends in one of some words. */
const endingIn = (words: string): RegExp => new RegExp(`(^|_)(${words})$`);

/** Matches a name that has one of some words before its last. */
const having = (words: string): RegExp => new RegExp(`(^|_)(${words})_`);

const either = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

const SWITCH = either(
  having("USE|ALLOW|ENABLE|DISABLE|REQUIRE|FORCE|SKIP|SHOW|HIDE|VERIFY|IS|HAS"),
  endingIn("ENABLED?|DISABLED?|REQUIRED|SECURE|SECURE_COOKIES?|DEBUG"),
);
const AMOUNT = either(
  /(^|_)(NUM|MAX|MIN)_\w+S$/,
  endingIn("LENGTH|SIZE|COUNT|LIMIT|ROUNDS|COST|BITS|ATTEMPTS|RETRIES|MS|SECONDS|MINUTES|HOURS|DAYS"),
  endingIn("TIMEOUT|TTL|LIFETIME|AGE|EXPIRY|EXPIRATION|EXPIRES(_IN)?"),
);
const TIME = /TIME|TTL|INTERVAL|DELAY|EXPIR|(^|_)AGE$|DURATION|PERIOD|WINDOW(_|$)/;
const PORT = /(^|_)PORT(_|$)/;
const LINK = endingIn("URL|URI");

/** Text, even where a file writes `false` for "none" or a value that happens to be digits. */
const LABEL = endingIn(
  "ID|SID|NAME|USER|USERNAME|ACCOUNT|VERSION|TAG|SERVER|HOST|DOMAIN|REGION|TENANT|ZIP|PHONE|LOCALE|LANG|LANGUAGE|COUNTRY",
);
const PLACE = endingIn("URL|URI|ENDPOINT|PATH|FILE|DIR|FOLDER|DN|COMMAND|FILTER|ADDRESS|PREFIX|CERT");

/** Ends a name that is about a credential, such as `TOKEN_HEADER`, and holds none. */
const ABOUT_CREDENTIAL = endingIn(
  "PATH|FILE|DIR|ENDPOINT|HOST|NAME|HEADER|TYPE|METHOD|ALGORITHM|PREFIX|DOMAIN|WITHIN|AFTER",
);
/** Frameworks send these to the browser. */
const PUBLIC = /^(VITE|REACT_APP)_|(^|_)(PUBLIC|PUBLISHABLE)_/;
/** The address of such a service takes a password in production, even if it has none in this file. */
const SERVICE =
  /(^|_)(DATABASE|DB|POSTGRES(QL)?|PG|MYSQL|MONGO(DB)?|REDIS|AMQP|RABBITMQ|BROKER|SMTP)_(\w+_)?(URL|URI)$|CONNECTION_STRING/;

const TRUE_OR_FALSE = /^(true|false)$/i;
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,9})$/;

/** Rules in which the name says what the value is. They hold even if the name mentions a credential. */
const NAMED_RULES: readonly Rule[] = [
  { type: "boolean", name: SWITCH, value: /^(true|false|yes|no|on|off|0|1)$/i, unlessName: AMOUNT },
  { type: "boolean", name: either(/^USE_/, endingIn("ENABLED|DISABLED")), value: /^$/ },
  { type: "port", name: endingIn("PORT"), value: /^([1-9]\d*)?$/ },
  { type: "int", name: AMOUNT, value: WHOLE_NUMBER },
  { type: "duration", name: TIME, value: /^\d+ ?[a-z]+$/ },
];

/** Rules for a name that is not a credential's. */
const VALUE_RULES: readonly Rule[] = [
  { type: "string", name: LABEL, value: /^(true|false|yes|no|on|off|[\d.]+)$/i },
  { type: "string", name: PLACE, value: /^(false|no|off)$/i },
  { type: "boolean", value: TRUE_OR_FALSE },
  { type: "boolean", value: /^(yes|no|on|off)$/i, unlessName: endingIn("MODE|LEVEL|POLICY") },
  { type: "port", name: PORT, value: /^[1-9]\d+$/ },
  { type: "int", value: WHOLE_NUMBER },
  { type: "number", value: /^-?(0|[1-9]\d*)\.\d*[1-9]$/ },
  { type: "byteSize", value: /^\d+ ?[KMGT]i?B$/ },
  { type: "email", value: /^[^@]+@[^@]+\.[a-z]+$/i },
  { type: "json", value: /^[[{]/ },
];

/** Rules that hold for secrets too. A driver wants its address as typed, which `URL` would rewrite. */
const URL_RULES: readonly Rule[] = [
  { type: "url", value: /^https?:\/\/[^\s,]+$/i },
  {
    type: "urlString",
    value: /^[a-z][a-z\d+.:-]*:\/\/\S+$/i,
    unlessName: endingIn("URLS|URIS|ENDPOINTS|ORIGINS|HOSTS"),
  },
  { type: "urlString", name: SERVICE, value: /^$/, unlessName: /CONNECTION_STRING/ },
  { type: "url", name: LINK, value: /^$/ },
];

/** Whether a type takes a value with no warning. */
function accepts(type: keyof typeof TYPES, value: string): boolean {
  const field = (TYPES[type] as () => Field<unknown>)();
  const { issues, warnings } = env.explain({ field }, { FIELD: value });
  return value === "" || issues.length + warnings.length === 0;
}

function typeBy(rules: readonly Rule[], name: string, value: string): Guess["type"] | undefined {
  const fitsName = (rule: Rule): boolean => (rule.name?.test(name) ?? true) && !rule.unlessName?.test(name);
  return rules.find((rule) => fitsName(rule) && rule.value.test(value) && accepts(rule.type, value))?.type;
}

/** A name's words in upper case. Next.js projects mark every server variable `NEXT_PRIVATE_`, which tells nothing. */
function normalize(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, "$1_$2").replace(/[^\p{L}\d]+/gu, "_");
  return words.toUpperCase().replace(/^NEXT_PRIVATE_/, "");
}

function namesCredential(name: string): boolean {
  return isCredential(name) && !ABOUT_CREDENTIAL.test(name) && !PUBLIC.test(name);
}

/** Guesses a variable's type, and whether it is secret. */
export function guess(given: string, value: string): Guess {
  const name = normalize(given);
  const namedType = typeBy(NAMED_RULES, name, value);
  if (namedType) return { type: namedType, isSecret: false };

  const isSecret = namesCredential(name) || SERVICE.test(name) || credentialIn(value) !== undefined;
  const rules = isSecret ? URL_RULES : [...URL_RULES, ...VALUE_RULES];
  return { type: typeBy(rules, name, value) ?? "string", isSecret };
}
