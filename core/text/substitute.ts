import { fail } from "../problems/error.ts";
import { type Limits, MAX_DEPTH, MAX_EXPANSION, pastLimit } from "../problems/limits.ts";

/** What {@link substitute} needs from its caller. */
export interface Substitution {
  /** A name's value: `undefined` if unset, or `null` if it is not known yet, which skips the reference. */
  lookup(name: string, bare: boolean): string | null | undefined;
  /** The text for a plain reference to an unset name. Default: nothing. */
  unset?(name: string, bare: boolean): string;
  /** The text for a backslash and the character after it, or `undefined` if the backslash is only itself. */
  unescape?(character: string): string | undefined;
  /** Counts the characters produced, across one load. */
  readonly budget: { expanded: number };
  readonly limits?: Limits | undefined;
}

/** Pairs each opening brace with its closing one, in one pass. */
function pairBraces(text: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else pairs.set(open.pop() ?? -1, index);
  }
  return pairs;
}

/** Replaces `$A`, `${A}` and the POSIX `-`, `+` and `?` forms. Substituted text is never scanned again. */
export function substitute(text: string, context: Substitution): string {
  const { budget, limits } = context;
  const token = /\\(.)|\$\$|\$([a-z_]\w*)|\$\{([a-z_][\w.]*)(?:\}|(:?)([-+?]))|\}|$/gis;
  let braces: Map<number, number> | undefined;

  function range(from: number, end: number, depth: number): string {
    const deepest = limits?.depth ?? MAX_DEPTH;
    if (depth > deepest) fail("limit", "", pastLimit("depth", deepest));
    let result = "";
    for (let at = from; at < end; ) {
      token.lastIndex = at;
      const {
        0: typed,
        1: escaped,
        2: bare,
        3: braced,
        4: colon,
        5: operator,
        index,
      } = token.exec(text) as RegExpExecArray;
      result += text.slice(at, index);
      at = index + typed.length;
      if (index >= end) break;
      let close: number | undefined = at - 1;
      if (operator) {
        braces ??= pairBraces(text);
        close = braces.get(index + 1);
      }
      const name = bare ?? braced;
      if (escaped) {
        const plain = context.unescape ? context.unescape(escaped) : escaped === "$" ? "$" : undefined;
        if (plain === undefined) at--;
        result += plain ?? "\\";
      } else if (!name || !close) result += typed;
      else {
        let value = context.lookup(name, !!bare);
        const set = value !== undefined && !(colon && value === "");
        if (value === null) value = "";
        else if (operator === "?" && !set) fail("missing", "", `needs ${name}: ${text.slice(at, close) || "set it"}`);
        else if (operator && set === (operator === "+")) value = range(at, close, depth + 1);
        else if (operator === "+") value = "";
        value ??= context.unset?.(name, !!bare) ?? "";
        budget.expanded += value.length;
        const most = limits?.expansion ?? MAX_EXPANSION;
        if (budget.expanded > most) fail("limit", "", pastLimit("expansion", most));
        result += value;
        at = close + 1;
      }
    }
    return result;
  }
  return range(0, text.length, 0);
}
