import { parse as parseToml, TomlError } from "smol-toml";
import { isPlain } from "../../core/data/objects.ts";
import { fail } from "../../core/problems/error.ts";
import { type Limits, MAX_DEPTH } from "../../core/problems/limits.ts";
import { defineFormat, type Format } from "../../core/sources/format.ts";
import { locator } from "../../core/text/lines.ts";
import { checkDepth, type Parsed, parsedList, parsedObject, parsedScalar } from "../../core/text/parsed.ts";

/** A scalar as it is written, and where. */
interface Written {
  readonly text: string;
  readonly offset: number;
}

function endOfString(text: string, start: number): number {
  const quote = text[start] as string;
  const fence = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  let at = start + fence.length;
  while (at < text.length && !text.startsWith(fence, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
  at += fence.length;
  while (fence !== quote && text[at] === quote) at++;
  return at;
}

/**
 * Replaces each scalar of a valid document by its index in `written`. The parser keeps neither a number's digits
 * nor a value's line, but parsing this copy too shows which scalar ends up where.
 */
function numberScalars(text: string, written: Written[]): string {
  const bare = /\d{4}-\d\d-\d\d \d\d:[^\s,\]}#]+|[^\s,\]}#]+/y;
  const brackets: string[] = [];
  let expectsValue = false;
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length; ) {
    const character = text[at] as string;
    const quoted = character === '"' || character === "'";
    let end = quoted ? endOfString(text, at) : character === "#" ? text.indexOf("\n", at) + 1 || text.length : at + 1;
    if (character === "=") expectsValue = true;
    else if (character === ",") expectsValue = brackets.at(-1) === "[";
    else if (character === "]" || character === "}") {
      brackets.pop();
      expectsValue = false;
    } else if (expectsValue && (character === "[" || character === "{")) {
      brackets.push(character);
      expectsValue = character === "[";
    } else if (expectsValue && !" \t\n#".includes(character)) {
      bare.lastIndex = at;
      if (!quoted) end = at + (bare.exec(text)?.[0].length ?? 1);
      result += text.slice(copied, at) + (written.push({ text: text.slice(at, end), offset: at }) - 1);
      copied = end;
      expectsValue = false;
    }
    at = end;
  }
  return result + text.slice(copied);
}

function read(text: string, label: string, limits: Limits | undefined): unknown {
  try {
    return parseToml(text, { integersAsBigInt: "asNeeded", maxDepth: limits?.depth ?? MAX_DEPTH });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const origin = { label, line: error.line, column: error.column };
    // After its first line, the message quotes the text.
    const reason = (error.message.split("\n", 1)[0] as string).replace("Invalid TOML document: ", "");
    if (reason.includes("nested")) checkDepth(Number.POSITIVE_INFINITY, origin, limits);
    return fail("syntax", label, `is not valid TOML: ${reason}`, origin);
  }
}

function parse(text: string, label: string, limits: Limits | undefined): Parsed {
  const root = read(text, label, limits);
  const written: Written[] = [];
  const locate = locator(text);

  function convert(value: unknown, twin: unknown, depth: number): Parsed {
    if (!Array.isArray(value) && !isPlain(value)) {
      const { text: source, offset } = written[twin as number] as Written;
      const { line } = locate(offset);
      if (typeof value === "string") return parsedScalar(value, line);
      return parsedScalar(
        value instanceof Date ? source : typeof value === "bigint" ? Number(value) : value,
        line,
        source,
      );
    }
    checkDepth(depth, { label }, limits);
    const members = Object.entries(value).map(([key, each]): [string, Parsed] => [
      key,
      convert(each, (twin as Record<string, unknown>)[key], depth + 1),
    ]);
    const line = members[0]?.[1].line;
    return Array.isArray(value)
      ? parsedList(
          members.map(([, item]) => item),
          line,
        )
      : parsedObject(new Map(members), line);
  }
  return convert(root, read(numberScalars(text, written), label, limits), 1);
}

/** TOML. It is also the format of a file without an extension. */
export const toml: Format = defineFormat([".toml"], parse);
