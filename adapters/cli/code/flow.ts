// Where the value of an expression goes, as far as the tokens next to it tell.
import type { Code, Span } from "./code.ts";

/** Operators whose result is one of their operands. */
const CHOICES: readonly string[] = ["||", "??", "&&", "?", ":"];
const STATEMENT_EDGES: readonly string[] = [";", ",", "=>", "return", "const", "let", "var", "case", "default"];
/** A choice that is longer than this many tokens is not followed, which keeps the time linear. */
const LONGEST_CHOICE = 200;

/** The token before the whole expression whose value a span may be, as `process.env` is in `a ? process.env : {}`. */
function beforeChoice(code: Code, { first, last }: Span): number | undefined {
  if (!code.isEnd(last + 1) && !code.is(last + 1, "||", "??")) return undefined;
  if (!code.is(first - 1, ...CHOICES)) return first - 1;
  const parent = code.parent(first);
  for (let at = first - 1, count = 0; count < LONGEST_CHOICE; at = code.partner(at) - 1, count++) {
    if (at === parent || code.is(at, "=", ...STATEMENT_EDGES)) return at;
  }
  return undefined;
}

/** The larger expression that has the same members as a span: a pair of parentheses, an `await`, or a copy. */
export function passedOn(code: Code, span: Span): Span | undefined {
  const { first, last } = span;
  if (code.is(first - 1, "await")) return { first: first - 1, last };
  const parent = code.parent(first);
  if (code.is(first - 1, "...")) return code.is(parent, "{") ? code.brackets(parent) : undefined;
  const before = beforeChoice(code, span);
  if (before === parent && code.isGrouping(parent)) return code.brackets(parent);
  if (!code.is(parent, "(") || (before !== parent && !code.is(before ?? first, ","))) return undefined;
  const callee = code.chainTo(parent - 1);
  const copies = /^(Object\.(assign|freeze|create)|structuredClone)$/.test(callee.names);
  return copies ? { first: callee.first, last: code.partner(parent) } : undefined;
}

/** The first token of the name or the `{ pattern }` that a span is assigned to. */
export function assignedTo(code: Code, span: Span): number | undefined {
  const before = beforeChoice(code, span);
  if (before === undefined || !code.is(before, "=", "??=", "||=")) return undefined;
  return code.partner(before - 1);
}

/** Whether a span is an element of a pattern that is assigned to, as in `[a, b] = pair`. */
function isInPattern(code: Code, { first, last }: Span): boolean {
  if (!code.is(first - 1, "[", ",", ":", "...") || !code.is(last + 1, ",", "]", "}")) return false;
  const open = code.parent(first);
  if (!code.is(open, "{", "[") || code.endsValue(open - 1)) return false;
  return code.is(code.partner(open) + 1, "=", "of") || isInPattern(code, code.brackets(open));
}

/** Whether a span is only written to, or deleted. */
export function isWritten(code: Code, span: Span): boolean {
  const { first, last } = span;
  if (code.isGrouping(first - 1) && code.is(last + 1, ")")) return isWritten(code, code.brackets(first - 1));
  if (code.is(first - 1, "delete")) return !code.memberAfter(last);
  const isLoopVariable = code.is(first - 2, "for") && code.is(last + 1, "of", "in");
  return code.is(last + 1, "=") || isLoopVariable || isInPattern(code, span);
}

/** The key that an object is asked for without a member access: `KEY in object`, or `Object.hasOwn(object, KEY)`. */
export function keyAskedOf(code: Code, { first, last }: Span): Span | undefined {
  const parent = code.parent(first);
  if (code.is(first - 1, "in")) {
    const isLoop = code.is(parent - 1, "for") && code.is(last + 1, ")");
    const start = code.partner(first - 2);
    return isLoop ? undefined : { first: code.is(start - 1, "+") ? start - 2 : start, last: first - 2 };
  }
  if (parent !== first - 1 || !code.is(parent, "(") || !code.is(last + 1, ",")) return undefined;
  const asks = /^(Object\.hasOwn|Reflect\.(get|has))$|\bhasOwnProperty\.call$/.test(code.chainTo(parent - 1).names);
  return asks ? code.items(parent)[1] : undefined;
}
