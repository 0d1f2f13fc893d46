import type { Code, Span } from "./code.ts";

/** What the code around a read shows of its variable. */
export interface Evidence {
  /** What the text is turned into. `"string"` means that it is compared with a word. */
  readonly type?: "boolean" | "int" | "number" | "json" | "url" | "list" | "string" | undefined;
  /** What a list is split at. */
  readonly separator?: string | undefined;
  /** The literal that applies when it is not set, as a variable would hold it. */
  readonly fallback?: string | undefined;
}

/** A larger expression around a read, and what it adds. With no span, there is nothing more to learn. */
interface Widened extends Evidence {
  readonly span?: Span;
}

/** The language's own functions. `Boolean` is not among them, as it makes true of "false". */
const BUILT_IN: ReadonlyMap<string, Evidence["type"]> = new Map([
  ["Number", "number"],
  ["parseFloat", "number"],
  ["parseInt", "int"],
  ["JSON.parse", "json"],
  ["URL", "url"],
]);
/** The names that projects give such functions of their own. A second argument is a default. */
const HOME_MADE: readonly (readonly [RegExp, Evidence["type"]])[] = [
  [/(^|\.)(parse|to|as|get|read|env)\w*Int(eger)?$/, "int"],
  [/(^|\.)(parse|to|as|get|read|env)\w*(Number|Float)$/, "number"],
  [/(^|\.)((parse|to|as|get|read|env)\w*Bool(ean)?|isEnabled|isTruthy|yn)$/, "boolean"],
];
const KEEPS_VALUE: readonly string[] = ["trim", "toLowerCase", "toString"];
const COMPARISONS: readonly string[] = ["===", "!==", "==", "!="];
/** These bind more tightly than `||`, so the read is only a part of what falls back. */
const TIGHTER: readonly string[] = ["!", "+", "-", "*", "/", "&&", "typeof", "<", ">", "<=", ">=", ...COMPARISONS];

/** The literal that starts at a token, if it is a whole operand. */
function operandAt(code: Code, first: number): Widened | undefined {
  const last = code.text(first) === "-" ? first + 1 : first;
  const fallback = code.isEnd(last + 1) ? code.literal({ first, last }) : undefined;
  return fallback === undefined ? undefined : { fallback, span: { first, last } };
}

/** `READ ?? 30`, or `READ ? Number(READ) : 30`. */
function fallingBack(code: Code, { first, last }: Span, name: string): Widened | undefined {
  const isOr = code.is(last + 1, "??", "||", "??=", "||=") && !code.is(first - 1, ...TIGHTER);
  const isElse = code.is(first - 1, "?") && code.is(first - 2, name) && code.is(last + 1, ":");
  if (!isOr && !isElse) return undefined;
  const operand = operandAt(code, last + 2);
  if (operand?.span) return { fallback: operand.fallback, span: { first, last: operand.span.last } };
  // The fallback is computed, but a call around both may still show the type.
  return code.is(first - 1, "(") ? { span: { first, last: code.partner(first - 1) - 1 } } : undefined;
}

/** `(READ)`, `Number(READ)` or `+READ`. */
function wrapped(code: Code, { first, last }: Span): Widened | undefined {
  const isUnaryPlus = code.is(first - 1, "+") && !code.endsValue(first - 2) && code.text(first - 2) !== "";
  if (isUnaryPlus) return { type: "number", span: { first: first - 1, last } };
  if (!code.is(first - 1, "(") || !code.is(last + 1, ")", ",")) return undefined;
  const span = code.brackets(first - 1);
  if (code.isGrouping(first - 1)) return { span };
  const callee = code.chainTo(first - 2);
  const call = { first: callee.first, last: span.last };
  const [, second] = code.items(first - 1);
  const builtIn = BUILT_IN.get(callee.names.replace(/^Number\./, ""));
  // With a second argument, URL takes a relative address too.
  if (builtIn) return builtIn === "url" && second ? undefined : { type: builtIn, span: call };
  const type = HOME_MADE.find(([pattern]) => pattern.test(callee.names))?.[1];
  return type && { type, fallback: code.literal(second), span: call };
}

/** `READ.trim()` or `READ.split(",")`. */
function called(code: Code, { first, last }: Span): Widened | undefined {
  const member = code.memberAfter(last);
  const open = member && code.callAfter(member.last);
  if (!member || !open) return undefined;
  if (code.is(member.last, ...KEEPS_VALUE)) return { span: { first, last: code.partner(open) } };
  const separator = code.is(member.last, "split") ? code.literal(code.items(open)[0]) : undefined;
  const takesOnePart = code.is(code.partner(open) + 1, "[");
  return separator && /^(, ?|[; |])$/.test(separator) && !takesOnePart ? { type: "list", separator } : {};
}

/** `READ === "true"`, in either order. */
function compared(code: Code, { first, last }: Span): Widened | undefined {
  const isBefore = code.is(last + 1, ...COMPARISONS) && !code.is(first - 1, "typeof");
  if (!isBefore && !code.is(first - 1, ...COMPARISONS)) return undefined;
  const other = code.tokens[isBefore ? last + 2 : first - 2];
  if (other?.kind !== "string" || other.value === "") return {};
  // An unset variable equals neither word, so it acts as the opposite of the one that is named.
  if (/^(true|1)$/i.test(other.value)) return { type: "boolean", fallback: "false" };
  return /^(false|0)$/i.test(other.value) ? { type: "boolean", fallback: "true" } : { type: "string" };
}

/** Works outwards from the read of a variable, for as long as the expression is still about its value. */
export function evidenceAround(code: Code, read: Span, name: string): Evidence {
  let evidence: Evidence = {};
  for (let span: Span | undefined = read; span; ) {
    const around: Widened =
      called(code, span) ?? wrapped(code, span) ?? compared(code, span) ?? fallingBack(code, span, name) ?? {};
    evidence = {
      type: evidence.type ?? around.type,
      separator: evidence.separator ?? around.separator,
      fallback: evidence.fallback ?? around.fallback,
    };
    const hasGrown: boolean =
      around.span !== undefined && (around.span.first < span.first || around.span.last > span.last);
    span = hasGrown ? around.span : undefined;
  }
  return evidence;
}
