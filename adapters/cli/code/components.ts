// Finds the code in Vue, Svelte and Astro files.
import type { Piece, Syntax } from "./tokens.ts";

/** Tries to take a piece as code, and tells whether it could. */
export type Take = (piece: Piece) => boolean;

/** What the reader of a component does with the code that it finds. */
export interface Taker {
  /** Takes code that must parse. */
  script(piece: Piece): void;
  /** Takes code whose end is a guess. */
  attempt: Take;
  /** Notes code in the markup that could not be parsed. */
  miss(text: string, start: number): void;
}

const SYNTAXES: readonly Syntax[] = ["ts", "tsx", "jsx"];
const FRONTMATTER = /^(\s*---)([\s\S]*?)^---/m;
const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^>"'])*`;
/** A comment, or an element whose content is not markup. */
const RAW = `<!--|<(script|style)(?=[\\s>])(${ATTRIBUTES})>`;
const VUE = new RegExp(`${RAW}|\\{\\{|(?<=\\s)(?:v-|[:@#])[^\\s"'=<>]*\\s*=\\s*(["'])`, "g");
const BRACES = new RegExp(`${RAW}|\\{`, "g");
const NOT_JAVASCRIPT = /\btype\s*=\s*["']?(?!module|(text|application)\/(java|type)script)\w/;

/** What stands before the expression in a Svelte tag, in a spread or in Vue's `v-for`. */
const BEFORE_EXPRESSION = /^\s*(?:[#@]\w+\s|:else\s+if\s|\.\.\.|[\w\s,(){}[\]]{1,200}?\sof\s)/;
/** What follows the expression in Svelte's `each` and `await`. */
const AFTER_EXPRESSION = /\s(?:as\s(?!const\b)|then\b|catch\b)[\s\S]*$/;
/** A brace within a string or a comment may hide an expression's real end. This many more are tried. */
const MOST_ENDS = 8;

function takeExpression(text: string, start: number, attempt: Take): boolean {
  const lead = BEFORE_EXPRESSION.exec(text)?.[0] ?? "";
  const rest = /#(each|await)/.test(lead) ? text.replace(AFTER_EXPRESSION, "") : text;
  const code = " ".repeat(lead.length) + rest.slice(lead.length);
  // A handler may hold statements, and an object would pass for a block.
  return (
    attempt({ text: `(${code}\n)`, start: start - 1, syntaxes: SYNTAXES }) ||
    attempt({ text: code, start, syntaxes: SYNTAXES })
  );
}

/** Where an expression in braces may end, the likeliest first. */
function endsOfBraces(text: string, from: number): number[] {
  const ends: number[] = [];
  const inner: number[] = [];
  const brace = /[{}]/g;
  brace.lastIndex = from;
  for (let depth = 0, found = brace.exec(text); found && ends.length < MOST_ENDS; found = brace.exec(text)) {
    if (found[0] === "{") depth++;
    else if (depth-- <= 0) ends.push(found.index);
    else if (inner.length < MOST_ENDS) inner.push(found.index);
  }
  return [...ends.slice(0, 1), ...inner, ...ends.slice(1)];
}

/** What closes the brackets that some code leaves open. */
function closingBrackets(code: string): string {
  const closing: string[] = [];
  for (const [bracket] of code.matchAll(/[()[\]{}]/g)) {
    const kind = "([{".indexOf(bracket);
    if (kind < 0) closing.pop();
    else closing.push(")]}".charAt(kind));
  }
  return closing.reverse().join("");
}

/** Takes the expression after a brace, and returns where the markup goes on. */
function takeBraces(text: string, from: number, taker: Taker): number {
  const isBlockEnd = /^\s*(\/\w+\s*\}|:(?!else\s+if)|#snippet)/.test(text.slice(from, from + 40));
  if (isBlockEnd) return from;
  const ends = endsOfBraces(text, from);
  const end = ends.find((each) => takeExpression(text.slice(from, each), from, taker.attempt));
  if (end !== undefined) return end + 1;
  // Astro allows HTML in an expression. The code before its first tag is taken, and the rest is read as markup.
  const [head = ""] = text.slice(from, ends[0]).split(/<[a-z>!]/i, 1);
  const completions = ["0", "0:0"].map((operand) => head + operand + closingBrackets(head));
  if (!completions.some((each) => takeExpression(each, from, taker.attempt))) taker.miss(head, from);
  return from + head.length;
}

function indexOrEnd(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

/** Hands the scripts of a component, and the expressions in its markup, to a taker. */
export function takeComponent(text: string, kind: "vue" | "svelte" | "astro", taker: Taker): void {
  const marks = new RegExp(kind === "vue" ? VUE : BRACES);
  const frontmatter = kind === "astro" ? FRONTMATTER.exec(text) : null;
  if (frontmatter) {
    const [whole, fence = "", code = ""] = frontmatter;
    taker.script({ text: code, start: frontmatter.index + fence.length, syntaxes: SYNTAXES });
    marks.lastIndex = frontmatter.index + whole.length;
  }
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const [mark, element, attributes = "", quote] = found;
    const start = marks.lastIndex;
    if (mark === "{") marks.lastIndex = takeBraces(text, start, taker);
    else if (element) {
      for (let at = text.indexOf("{", found.index); kind !== "vue" && at >= 0 && at < start; )
        at = text.indexOf("{", takeBraces(text, at + 1, taker));
      const end = attributes.endsWith("/") ? start : indexOrEnd(text, `</${element}`, start);
      if (element === "script" && !NOT_JAVASCRIPT.test(attributes))
        taker.script({ text: text.slice(start, end), start, syntaxes: SYNTAXES });
      marks.lastIndex = end;
    } else if (mark === "<!--") marks.lastIndex = indexOrEnd(text, "-->", start);
    else {
      marks.lastIndex = indexOrEnd(text, quote ?? "}}", start);
      const code = text.slice(start, marks.lastIndex);
      if (!takeExpression(code, start, taker.attempt)) taker.miss(code, start);
    }
  }
}
