import { Composer, type CST, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type YAMLMap } from "yaml";
import { fail } from "../../core/problems/error.ts";
import { type Limits, MAX_ALIASES, MAX_DEPTH, pastLimit } from "../../core/problems/limits.ts";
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

/** The parser's own messages may quote the text, so its error codes are put into words here. */
const PROBLEMS: Readonly<Record<string, string>> = {
  BAD_INDENT: "the indentation is wrong, or a bracket is not closed",
  TAB_AS_INDENT: "indent with spaces, not tabs",
  MISSING_CHAR: "a quote, bracket, comma or colon is missing",
  BAD_DQ_ESCAPE: "a double-quoted string has a bad escape: use single quotes",
  BAD_SCALAR_START: "a value starts with a reserved character: quote it",
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and quote a value that holds ": "',
  MULTILINE_IMPLICIT_KEY: 'expected "key: value"',
  TAG_RESOLVE_FAILED: 'a tag is not supported: quote a value that starts with "!"',
};

/** An anchored value, with the number of values in it and how deep they nest. */
interface Measured {
  readonly parsed: Parsed;
  readonly size: number;
  readonly height: number;
}

/** Turns one YAML document into a parsed tree. An alias shares its anchor's value, and counts as the copy it stands for. */
class Converter {
  readonly #label: string;
  readonly #limits: Limits | undefined;
  readonly #locate: ReturnType<typeof locator>;
  readonly #anchors = new Map<string, Measured>();
  #size = 0;
  #aliased = 0;
  #deepest = 0;

  constructor(text: string, label: string, limits: Limits | undefined) {
    this.#label = label;
    this.#limits = limits;
    this.#locate = locator(text);
  }

  origin(offset: number): { label: string; line: number; column: number } {
    return { label: this.#label, ...this.#locate(offset) };
  }

  refuse(message: string, offset: number): never {
    return fail("syntax", this.#label, `is not valid YAML: ${message}`, this.origin(offset));
  }

  convert(node: unknown, depth: number): Parsed {
    if (!isAlias(node) && !isScalar(node) && !isSeq(node) && !isMap(node)) return parsedScalar(null);
    const offset = node.range?.[0] ?? 0;
    if (isAlias(node)) return this.#alias(node.source, depth, offset);
    const [size, deepest] = [this.#size++, this.#deepest];
    const origin = this.origin(offset);
    this.#deepest = isScalar(node) ? depth - 1 : depth;
    checkDepth(this.#deepest, origin, this.#limits);
    let parsed: Parsed;
    if (isScalar(node))
      parsed = parsedScalar(node.value, origin.line, typeof node.value === "string" ? undefined : node.source);
    else if (isSeq(node))
      parsed = parsedList(
        node.items.map((item) => this.convert(item, depth + 1)),
        origin.line,
      );
    else parsed = parsedObject(this.#members(node, depth, offset), origin.line);
    if (node.anchor) this.#anchors.set(node.anchor, { parsed, size: this.#size - size, height: this.#deepest - depth });
    this.#deepest = Math.max(deepest, this.#deepest);
    return parsed;
  }

  #alias(name: string, depth: number, offset: number): Parsed {
    const { parsed, size, height } =
      this.#anchors.get(name) ??
      this.refuse('an alias has no anchor before it: quote a value that starts with "*"', offset);
    const most = this.#limits?.aliases ?? MAX_ALIASES;
    this.#size += size;
    this.#aliased += size;
    if (this.#aliased > most) fail("limit", this.#label, pastLimit("aliases", most), this.origin(offset));
    this.#deepest = Math.max(this.#deepest, depth + height);
    checkDepth(depth + height, this.origin(offset), this.#limits);
    return parsed;
  }

  #members(node: YAMLMap, depth: number, offset: number): Map<string, Parsed> {
    const members = new Map<string, Parsed>();
    const merged: Parsed[] = [];
    for (const pair of node.items) {
      const at = (isScalar(pair.key) && pair.key.range?.[0]) || offset;
      const key =
        this.convert(pair.key, depth + 1).text ??
        (isScalar(pair.key) ? pair.key.source : undefined) ??
        this.refuse("a key is not plain text", at);
      const value = this.convert(pair.value, depth + 1);
      if (key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        for (const each of value.items ?? [value])
          merged.push(each.members ? each : this.refuse('"<<" merges only mappings', at));
      } else if (members.has(key)) this.refuse(REPEATED_KEY, at);
      else members.set(key, value);
    }
    for (const { members: inherited = [] } of merged)
      for (const [key, value] of inherited) if (!members.has(key)) members.set(key, value);
    return members;
  }
}

/** Whether a tag only names a type whose text a field can read. */
function isTextTag(text: string, at: number): boolean {
  return /^!!(float|timestamp|binary)\s/.test(text.slice(at, at + 12));
}

function parse(text: string, label: string, limits: Limits | undefined): Parsed {
  const converter = new Converter(text, label, limits);
  // The composer recurses, so nesting is checked while the parser, which does not, is still at work.
  function* tokens(): Generator<CST.Token> {
    const parser = new Parser();
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > (limits?.depth ?? MAX_DEPTH) + 2)
        checkDepth(parser.stack.length, converter.origin(parser.offset), limits);
    }
    yield* parser.end();
  }
  // Its check for repeated keys is quadratic; the converter has its own.
  const documents = [
    ...new Composer({ uniqueKeys: false, merge: false, schema: "core", resolveKnownTags: false }).compose(tokens()),
  ];
  for (const { errors, warnings } of documents) {
    const badTags = warnings.filter(({ code, pos }) => code === "TAG_RESOLVE_FAILED" && !isTextTag(text, pos[0]));
    for (const { code, pos } of [...errors, ...badTags]) {
      const isYamlsTag = code === "TAG_RESOLVE_FAILED" && text.startsWith("!!", pos[0]);
      const problem = isYamlsTag ? "a tag is not supported: remove it" : PROBLEMS[code];
      converter.refuse(problem ?? code.toLowerCase().replaceAll("_", " "), pos[0]);
    }
  }
  const [first, second] = documents.filter(
    ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
  );
  if (second) converter.refuse("it holds more than one document: keep one in each file", second.range[0]);
  return converter.convert(first?.contents, 1);
}

/** YAML 1.2, with anchors and merge keys. */
export const yaml: Format = defineFormat([".yaml", ".yml"], parse);
