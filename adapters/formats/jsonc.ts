import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { fail } from "../../core/problems/error.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { defineFormat, type Format } from "../../core/sources/format.ts";
import { locator } from "../../core/text/lines.ts";
import { checkDepth, listSpot, objectSpot, REPEATED_KEY, type Spot, scalarSpot } from "../../core/text/parsed.ts";

/** A list or object that is still being read. */
interface Open {
  readonly line: number;
  readonly content: Spot[] | Map<string, Spot>;
  key?: string;
}

function parse(text: string, label: string, limits: Limits | undefined): Spot {
  const locate = locator(text);
  const stack: Open[] = [];
  let root = scalarSpot(null);

  function add(spot: Spot): void {
    const { content, key = "" } = stack.at(-1) ?? {};
    if (Array.isArray(content)) content.push(spot);
    else if (content) content.set(key, spot);
    else root = spot;
  }
  function begin(content: Open["content"], offset: number): void {
    const { line } = locate(offset);
    checkDepth(stack.push({ line, content }), { label, line }, limits);
  }
  function end(): void {
    const { content, line } = stack.pop() as Open;
    add(Array.isArray(content) ? listSpot(content, line) : objectSpot(content, line));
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
        if ((open.content as Map<string, Spot>).has(key))
          fail("syntax", label, REPEATED_KEY, { label, ...locate(offset) });
        open.key = key;
      },
      onLiteralValue: (value, offset, length) =>
        add(
          scalarSpot(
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
