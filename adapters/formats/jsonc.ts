import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { fail } from "../../core/problems/error.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { defineFormat, type Format } from "../../core/sources/format.ts";
import { locator } from "../../core/text/lines.ts";
import {
  checkDepth,
  type Parsed,
  parsedList,
  parsedObject,
  parsedScalar,
  REPEATED_KEY,
} from "../../core/text/parsed.ts";

/** A list or object that is still being read. */
interface Open {
  readonly line: number;
  readonly content: Parsed[] | Map<string, Parsed>;
  key?: string;
}

function parse(text: string, label: string, limits: Limits | undefined): Parsed {
  const locate = locator(text);
  const stack: Open[] = [];
  let root = parsedScalar(null);

  function add(parsed: Parsed): void {
    const { content, key = "" } = stack.at(-1) ?? {};
    if (Array.isArray(content)) content.push(parsed);
    else if (content) content.set(key, parsed);
    else root = parsed;
  }
  function begin(content: Open["content"], offset: number): void {
    const { line } = locate(offset);
    checkDepth(stack.push({ line, content }), { label, line }, limits);
  }
  function end(): void {
    const { content, line } = stack.pop() as Open;
    add(Array.isArray(content) ? parsedList(content, line) : parsedObject(content, line));
  }
  function refuse(code: ParseErrorCode, offset: number): never {
    const words = printParseErrorCode(code).replace(/(?<=.)[A-Z]/g, " $&");
    return fail("syntax", label, `is not valid JSONC: ${words.toLowerCase()}`, { label, ...locate(offset) });
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, offset) {
        const open = stack.at(-1) as Open;
        if ((open.content as Map<string, Parsed>).has(key))
          fail("syntax", label, REPEATED_KEY, { label, ...locate(offset) });
        open.key = key;
      },
      onLiteralValue: (value, offset, length) =>
        add(
          parsedScalar(
            value,
            locate(offset).line,
            typeof value === "number" ? text.slice(offset, offset + length) : undefined,
          ),
        ),
      onError: refuse,
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return root;
}

/** JSON with comments and trailing commas, for `.jsonc` and `.json` files. */
export const jsonc: Format = defineFormat([".jsonc", ".json"], parse);
