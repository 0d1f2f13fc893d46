// The credentials that stand within a text, each with its exact start and end.
import type { Certainty } from "./certainty.ts";
import { certaintyByName, namesOpenValue } from "./names.ts";
import { looksGenerated } from "./suspect.ts";
import { looksLikeKey, SECRET_TOKENS, USUALLY_SECRET_TOKENS } from "./tokens.ts";

/** A part of a text that is a secret, or may be. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly certainty: Certainty;
  /** `rest` follows a sign of a credential in a syntax that we do not know, and so holds more than the credential. */
  readonly kind: "password" | "credential" | "rest";
}

/** A way to write a credential. Its pattern ends with the credential, which is its last group or else all of it. */
interface Form extends Pick<Span, "kind" | "certainty"> {
  readonly pattern: RegExp;
  /** A further test of a match. */
  holds?(match: RegExpExecArray): boolean;
}

function anyToken(formats: Readonly<Record<string, RegExp>>): RegExp {
  const sources = Object.values(formats).map(({ source }) => source);
  return new RegExp(`(?<![a-zA-Z\\d.])(?:${sources.join("|")})`, "g");
}

function makeForms(): Form[] {
  // What follows `=`. Quotes or braces may enclose it.
  const value = `(?:"([^"]{1,999})(?=")|'([^']{1,999})(?=')|\\{([^}]{1,999})(?=\\})|([^\\s;&"']+))`;
  return [
    { kind: "credential", certainty: "certain", pattern: anyToken(SECRET_TOKENS) },
    { kind: "credential", certainty: "likely", pattern: anyToken(USUALLY_SECRET_TOKENS) },
    // `scheme://user:password@`. Digits before a path, another host or an option are a port: `https://host:8080/@scope`.
    {
      kind: "password",
      certainty: "certain",
      pattern:
        /:\/\/[^\s:/?#[",]{0,200}:(?!\d+([/?#]|[,;][\w.-]+[:=/]))((?:[^\s@"]|"(?![,:}\]])){1,300}(?:@[^\s@/?#,"]{0,99}){0,9})(?=@)/g,
    },
    // A password with spaces, or one in Oracle's `user/password@host:port`.
    {
      kind: "password",
      certainty: "likely",
      pattern: /^[\w+.:-]+:\/\/[^\s:/@]*:(?!\d+[?#,;])([^/]+)(?=@)|^\w+\/([^\s/@]+)(?=@[\w.-]+:\d{1,5}[/:])/g,
    },
    // Go's `user:password@tcp(host)`, and Oracle's `jdbc:oracle:thin:user/password@host`.
    {
      kind: "password",
      certainty: "certain",
      pattern: /(?:^[\w.-]+:(?=\S+@(?:tcp|unix)\()|^jdbc:oracle:\w+:\w+\/)(\S+)(?=@)/g,
    },
    // In a connection string a password runs to the semicolon, and may hold spaces.
    {
      kind: "password",
      certainty: "certain",
      pattern: /; ?(?:password|pwd) ?= ?([^\s;"'{][^;]*)|(?<=^(?:password|pwd)=)[^\s;"'{][^;]*(?=;)/gi,
    },
    {
      kind: "password",
      certainty: "certain",
      pattern: new RegExp(`(?:^|[\\s;?&])(?:password|pwd) ?= ?${value}`, "gi"),
      // It is one of a connection's settings. A link may have a `pwd` that its readers are meant to see.
      holds: ({ input }) => !/^https?:/i.test(input) && /:\/\/|\w=[^=]*[\s;&]\w+ ?=/.test(input.slice(0, 999)),
    },
    { kind: "credential", certainty: "certain", pattern: /PRIVATE KEY-----(?:\s|\\[nr])*([a-zA-Z\d+/][^-]{15,})/g },
    {
      kind: "credential",
      certainty: "likely",
      pattern: new RegExp(`(?<![\\w.-])([\\w.-]{1,80})=${value}`, "g"),
      holds: ([, name, ...texts]) => certaintyByName(`A_${name}`, texts.join("")) === "likely",
    },
    { kind: "credential", certainty: "likely", pattern: /\b(?:bearer|basic) ([\w.~+/=-]*\d[\w.~+/=-]*)/gi },
    // A key in a list of pairs, as in `x-team=…,env=prod`.
    {
      kind: "credential",
      certainty: "likely",
      pattern: /(?<![\w.-])([\w.-]{1,80})=([\w+/=-]{20,})/g,
      holds: ([, name = "", text = ""]) => looksLikeKey(text) && !namesOpenValue(name),
    },
    // A token in place of a URL's user, or at the end of a webhook's path.
    {
      kind: "credential",
      certainty: "likely",
      pattern: /:\/\/([\w-]{16,})(?=@)|^https?:\S{0,200}?hook\S{0,200}\/([\w-]{16,})/g,
      holds: ([, user, last]) => looksGenerated(user ?? last ?? ""),
    },
    // A key at the end of any URL's path. With 40 or 64 hex digits it is a commit or a checksum.
    {
      kind: "credential",
      certainty: "likely",
      pattern: /^(?:https?|wss?):\/\/[^\s?#]{1,200}\/([\w-]{24,})(?=\/?$|\?)/g,
      holds: ([, last = ""]) => looksLikeKey(last) && !/^([\da-f]{40}|[\da-f]{64})$/.test(last),
    },
  ];
}

let forms: readonly Form[] | undefined;

/** The credentials within a text, the surest first. One that a surer form has found already is left out. */
export function credentialsIn(text: string): Span[] {
  forms ??= makeForms();
  const spans = new Map<number, Span>();
  for (const { pattern, holds, kind, certainty } of forms) {
    for (const match of text.matchAll(pattern)) {
      const end = match.index + match[0].length;
      const start = end - (match.filter(Boolean).at(-1) as string).length;
      if (!spans.has(start) && (holds?.(match) ?? true)) spans.set(start, { start, end, certainty, kind });
    }
  }
  return [...spans.values()];
}
