import type { Token } from "./tokens.ts";

/** A run of tokens, by the indexes of its first and its last. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** A member access, or a call, that follows an expression. */
export interface Step {
  /** The member's name, or what stands in the brackets. */
  readonly inner: Span;
  readonly last: number;
}

const OPENING: ReadonlySet<string> = new Set(["(", "[", "{", "${"]);
const CLOSING: ReadonlySet<string> = new Set([")", "]", "}"]);
/** After these, a parenthesis holds a condition or parameters, and is no value. */
const HEADS: ReadonlySet<string> = new Set(["if", "while", "for", "switch", "with", "catch", "function", "?."]);

/** A file's tokens, and the questions about them that need no meaning. */
export class Code {
  readonly tokens: readonly Token[];
  private readonly partners: Int32Array;
  private readonly parents: Int32Array;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
    this.partners = new Int32Array(tokens.length);
    this.parents = new Int32Array(tokens.length);
    const open: number[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const text = this.text(at);
      const partner = CLOSING.has(text) ? (open.pop() ?? at) : at;
      this.partners[at] = partner;
      this.partners[partner] = at;
      this.parents[at] = open.at(-1) ?? -1;
      if (OPENING.has(text)) open.push(at);
    }
  }

  /** A token's text. Beyond the ends of the file, it is as if a statement had ended. */
  text(at: number): string {
    return this.tokens[at]?.text ?? ";";
  }

  /** Whether a token is one of some words or marks. */
  is(at: number, ...texts: readonly string[]): boolean {
    return texts.includes(this.text(at));
  }

  /** The other bracket of a pair, or else the token itself. */
  partner(at: number): number {
    return this.partners[at] ?? at;
  }

  /** The opening bracket of the pair around a token, or -1. */
  parent(at: number): number {
    return this.parents[at] ?? -1;
  }

  /** The pair of brackets that opens at a token. */
  brackets(open: number): Span {
    return { first: open, last: this.partner(open) };
  }

  /** What stands between the commas of a pair of brackets. */
  items(open: number): Span[] {
    const close = this.partner(open);
    const items: Span[] = [];
    let first = open + 1;
    for (let at = first; at < close; at = this.partner(at) + 1) {
      if (this.text(at) !== ",") continue;
      items.push({ first, last: at - 1 });
      first = at + 1;
    }
    return first < close ? [...items, { first, last: close - 1 }] : items;
  }

  /** Whether a value can end at a token, so that a bracket after it is a call or an index. */
  endsValue(at: number): boolean {
    const token = this.tokens[at];
    if (token?.kind === "name") return token.text !== "await" && token.text !== "of";
    if (token?.text === ")") return !HEADS.has(this.text(this.partner(at) - 1));
    return token?.kind === "string" || this.is(at, "]", "this", "super", "import");
  }

  /** Whether a token is a parenthesis that only groups. */
  isGrouping(at: number): boolean {
    return this.text(at) === "(" && !this.endsValue(at - 1) && !HEADS.has(this.text(at - 1));
  }

  /** Whether an expression is over before a token. A word can only follow it if a line break has ended the statement. */
  isEnd(at: number): boolean {
    const text = this.text(at);
    return CLOSING.has(text) || this.is(at, ";", ",", ":") || /^(?!in$|instanceof$)[\p{L}_$@#]/u.test(text);
  }

  /** The `.name` or `[index]` after a token. */
  memberAfter(at: number): Step | undefined {
    const next = this.is(at + 1, ".", "?.") ? at + 2 : at + 1;
    if (this.text(next) === "[") return this.stepInto(next);
    const isNamed = next === at + 2 && this.tokens[next]?.kind === "name";
    return isNamed ? { inner: { first: next, last: next }, last: next } : undefined;
  }

  /** The parenthesis that opens a call after a token. */
  callAfter(at: number): number | undefined {
    const next = this.text(at + 1) === "?." ? at + 2 : at + 1;
    return this.text(next) === "(" ? next : undefined;
  }

  /** The names of a chain such as `a.b.c` that ends at a token, and where it starts. */
  chainTo(last: number): { readonly first: number; readonly names: string } {
    let first = last;
    let names = this.text(last);
    while (this.is(first - 1, ".", "?.")) {
      first -= 2;
      names = `${this.text(first)}.${names}`;
    }
    return { first, names };
  }

  /** The value of a string or a number that is all of a span. */
  literal(span: Span | undefined): string | undefined {
    if (!span) return undefined;
    const isNegative = this.text(span.first) === "-";
    const token = span.last === span.first + Number(isNegative) ? this.tokens[span.last] : undefined;
    if (token?.kind === "string" || token?.kind === "number") return isNegative ? `-${token.value}` : token.value;
    return token && this.is(span.last, "true", "false") ? token.text : undefined;
  }

  private stepInto(open: number): Step {
    const last = this.partner(open);
    return { inner: { first: open + 1, last: last - 1 }, last };
  }
}
