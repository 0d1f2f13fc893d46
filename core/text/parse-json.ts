import { attempt } from "../problems/attempt.ts";
import { fail } from "../problems/error.ts";
import type { Limits } from "../problems/limits.ts";
import { locator } from "./lines.ts";
import { checkDepth, type Parsed, parsedList, parsedObject, parsedScalar, REPEATED_KEY } from "./parsed.ts";

/** Parses JSON. Unlike `JSON.parse`, it keeps each number's digits and each value's line, and its errors quote nothing. */
export function parseJson(text: string, label: string, limits?: Limits): Parsed {
  const locate = locator(text);
  const literal = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
  let at = 0;

  const refuse = (message: string, offset = at): never => fail("syntax", label, message, { label, ...locate(offset) });

  function expect(wanted: string): never {
    if (text[at] === "/") return refuse(`expected ${wanted}: JSON has no comments`);
    return refuse(at < text.length ? `expected ${wanted}` : `expected ${wanted} before the end`);
  }

  function peek(): string | undefined {
    while (at < text.length && " \t\r\n".includes(text[at] as string)) at++;
    return text[at];
  }

  function string(): string {
    const start = at++;
    for (; text[at] !== '"'; at += text[at] === "\\" ? 2 : 1) {
      if (at >= text.length || text[at] === "\n") refuse("a string has no closing quote on its line", start);
    }
    const source = text.slice(start, ++at);
    return (
      attempt<string>(() => JSON.parse(source)) ??
      refuse("a string holds a control character or a bad escape: write a backslash as \\\\", start)
    );
  }

  function each(closer: string, read: () => void): void {
    at++;
    for (let more = peek() !== closer; more; ) {
      read();
      more = peek() === ",";
      if (more) at++;
      if (more && peek() === closer) refuse("JSON allows no comma after the last item");
    }
    if (peek() !== closer) expect(`"," or "${closer}"`);
    at++;
  }

  function value(depth: number): Parsed {
    const first = peek();
    const { line } = locate(at);
    if (first === '"') return parsedScalar(string(), line);
    if (first === "[" || first === "{") checkDepth(depth, { label, line }, limits);
    if (first === "[") {
      const items: Parsed[] = [];
      each("]", () => items.push(value(depth + 1)));
      return parsedList(items, line);
    }
    if (first === "{") {
      const members = new Map<string, Parsed>();
      each("}", () => {
        if (peek() !== '"') expect("a key in double quotes");
        const start = at;
        const key = string();
        if (members.has(key)) refuse(REPEATED_KEY, start);
        if (peek() !== ":") expect('":"');
        at++;
        members.set(key, value(depth + 1));
      });
      return parsedObject(members, line);
    }
    literal.lastIndex = at;
    const source = literal.exec(text)?.[0] ?? expect("a JSON value");
    at += source.length;
    return parsedScalar(JSON.parse(source), line, source);
  }

  const root = value(1);
  return peek() === undefined ? root : expect("nothing after the value");
}
