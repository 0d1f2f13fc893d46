import { locator, type Position } from "../../../core/text/lines.ts";
import { Code } from "./code.ts";
import { type Taker, takeComponent } from "./components.ts";
import { mayRead } from "./holders.ts";
import { ignoredIn, nameMatcher } from "./ignoring.ts";
import { type Piece, type Syntax, type Token, tokensOf, topScope } from "./tokens.ts";
import { type TracedRead, traceReads } from "./trace.ts";

/** A place where a file reads a variable. */
export interface CodeRead extends Omit<TracedRead, "start">, Position {
  readonly file: string;
  /** A comment asks `audit` to leave it out. */
  readonly isIgnored: boolean;
}

/** What one file reads. */
export interface FileReads {
  readonly reads: readonly CodeRead[];
  /** The line of the first code that could not be parsed. */
  readonly failedLine?: number | undefined;
}

function syntaxesOf(file: string): Syntax[] {
  if (/\.[cm]?ts$/i.test(file)) return ["ts", "tsx"];
  return /\.tsx$/i.test(file) ? ["tsx"] : ["jsx", "tsx", "flow"];
}

/** Whether a text is worth parsing. */
export function mayHoldReads(text: string, helpers: readonly string[]): boolean {
  return mayRead(text) || helpers.some((helper) => helper.split(".").every((name) => text.includes(name)));
}

/** The variables that a file's text reads. Its name tells its language. */
export function readsIn(file: string, text: string, helpers: readonly string[] = []): FileReads {
  const top = topScope();
  const pieces: Token[][] = [];
  const failures: number[] = [];
  function take(piece: Piece): number | undefined {
    const tokens = tokensOf(piece, top);
    if ("failedAt" in tokens) return tokens.failedAt;
    pieces.push(tokens);
    return undefined;
  }
  const taker: Taker = {
    script(piece) {
      const failedAt = take(piece);
      if (failedAt !== undefined) failures.push(failedAt);
    },
    attempt: (piece) => take(piece) === undefined,
    miss: (code, start) => void (mayHoldReads(code, helpers) && failures.push(start)),
  };
  const kind = /\.(vue|svelte|astro)$/.exec(file.toLowerCase())?.[1] as "vue" | "svelte" | "astro" | undefined;
  if (kind) takeComponent(text, kind, taker);
  else taker.script({ text, start: 0, syntaxes: syntaxesOf(file) });

  const locate = locator(text);
  const ignored = ignoredIn(text);
  const isIgnoredName = nameMatcher(ignored.names);
  const reads = traceReads(new Code(([] as Token[]).concat(...pieces)), helpers).map(({ start, ...read }) => {
    const position = locate(start);
    return { ...read, file, ...position, isIgnored: ignored.lines.has(position.line) || isIgnoredName(read.name) };
  });
  return { reads, failedLine: failures[0] === undefined ? undefined : locate(failures[0]).line };
}
