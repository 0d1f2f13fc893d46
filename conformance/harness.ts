import { ConfigError } from "envcodec";

const registered: [name: string, body: () => unknown][] = [];

export function test(name: string, body: () => unknown) {
  registered.push([name, body]);
}

/** The tests registered so far, for another runner. */
export function takeTests() {
  return registered.splice(0);
}

/** Runs every test registered so far. */
export async function runTests() {
  const failures: string[] = [];
  const tests = takeTests();
  for (const [name, body] of tests) {
    try {
      await body();
    } catch (error) {
      failures.push(`${name}\n    ${String(error?.message ?? error).replaceAll("\n", "\n    ")}`);
    }
  }
  return { passed: tests.length - failures.length, failures };
}

/** A text that is the same for two values only if they are equal. It owes nothing to the library's own comparison. */
function canonical(value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return `[${Array.from(value, canonical).join(", ")}]`;
  if (value instanceof Uint8Array) return `bytes(${value.join()})`;
  if (value instanceof Date) return `date(${value.toISOString()})`;
  if (value instanceof URL) return `url(${value.href})`;
  if (typeof value.reveal === "function") return `secret(${canonical(value.reveal())})`;
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}: ${canonical(value[key])}`);
  return `${Object.getPrototypeOf(value) === Object.prototype ? "" : "instance"}{${members.join(", ")}}`;
}

export function equal(actual, expected, note = "") {
  const [got, wanted] = [canonical(actual), canonical(expected)];
  if (got !== wanted) throw new Error(`${note}\nwanted ${wanted.slice(0, 900)}\n   got ${got.slice(0, 900)}`.trim());
}

export function includes(text: string, ...parts: string[]) {
  for (const part of parts) if (!text.includes(part)) throw new Error(`wanted ${JSON.stringify(part)} in:\n${text}`);
}

export function excludes(text: string, ...parts: string[]) {
  for (const part of parts)
    if (text.toLowerCase().includes(part.toLowerCase())) throw new Error(`found ${JSON.stringify(part)} in:\n${text}`);
}

/** The error that an action throws, which must be of the given class. */
export function thrown(action: () => unknown, type = ConfigError) {
  let value: unknown;
  try {
    value = action();
  } catch (error) {
    if (error instanceof type) return error;
    throw error;
  }
  throw new Error(`wanted a ${type.name}, got ${canonical(value)} from ${action}`);
}

export function rejected(promise: Promise<unknown>) {
  return promise.then(
    (value) => thrown(() => value),
    (error) =>
      thrown(() => {
        throw error;
      }),
  );
}

/** The code and name of each issue that an action throws. */
export function problems(action: () => unknown) {
  return thrown(action).issues.map(({ code, name }) => `${code} ${name}`);
}

/** The warnings that an action hands to its callback. */
export function warningsOf(action: (onWarning: (warning) => void) => unknown) {
  const warnings = [];
  action((warning) => warnings.push(warning));
  return warnings;
}

/** A text as editors and Windows tools save it. Characters beyond Latin-1 may only be the euro sign. */
export function savedForms(text: string): Record<string, string | Uint8Array> {
  const utf8 = (content: string) => new TextEncoder().encode(content);
  const utf16 = (content: string, little: boolean) =>
    Uint8Array.from(
      [...content].flatMap((each) =>
        little ? [each.charCodeAt(0), each.charCodeAt(0) >> 8] : [each.charCodeAt(0) >> 8, each.charCodeAt(0)],
      ),
    );
  const crlf = text.replaceAll("\n", "\r\n");
  return {
    text,
    "text with a mark": `\ufeff${text}`,
    "UTF-8": utf8(text),
    "UTF-8 with a mark": utf8(`\ufeff${text}`),
    CRLF: utf8(crlf),
    CR: utf8(text.replaceAll("\n", "\r")),
    "blank lines around": utf8(`\n\n${text}\n  \n`),
    "no last line break": utf8(text.trimEnd()),
    "UTF-16LE with a mark": utf16(`\ufeff${crlf}`, true),
    "UTF-16BE with a mark": utf16(`\ufeff${text}`, false),
    "UTF-16LE": utf16(text, true),
    "UTF-16BE": utf16(text, false),
    "Windows-1252": Uint8Array.from(crlf, (each) => (each === "€" ? 0x80 : each.charCodeAt(0))),
  };
}

/** A seeded source of choices. */
export function chooser(seed: number) {
  let state = seed;
  return (choices) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return choices[(state >>> 0) % choices.length];
  };
}
