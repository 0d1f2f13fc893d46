/** Makes a test of whether a name is among some patterns, in which `*` stands for any text. */
export function nameMatcher(patterns: readonly string[]): (name: string) => boolean {
  const exact = new Set(patterns);
  const wild = patterns.filter((pattern) => pattern.includes("*")).map((pattern) => pattern.split("*"));
  function fits(name: string, [head = "", ...rest]: readonly string[]): boolean {
    const tail = rest.pop() ?? "";
    let at = name.startsWith(head) ? head.length : Number.POSITIVE_INFINITY;
    for (const part of rest)
      at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Number.POSITIVE_INFINITY;
    return name.endsWith(tail) && at <= name.length - tail.length;
  }
  return (name) => exact.has(name) || wild.some((parts) => fits(name, parts));
}

/** What the comments in a file ask `audit` to leave out. */
export interface Ignored {
  readonly lines: ReadonlySet<number>;
  readonly names: readonly string[];
}

const DIRECTIVE = /(?:\/\/|\/\*|<!--|#)[ \t*]*envcodec-ignore(-name)?(?![\w-])/;

/** Reads `envcodec-ignore`, which covers its line or, standing alone, the next, and `envcodec-ignore-name A B_*`. */
export function ignoredIn(text: string): Ignored {
  const lines = new Set<number>();
  const names: string[] = [];
  for (const [at, line] of (text.includes("envcodec-ignore") ? text.split(/\r\n?|\n/) : []).entries()) {
    const found = DIRECTIVE.exec(line);
    if (!found) continue;
    if (found[1]) {
      const [list = ""] = line.slice(found.index + found[0].length).split(/\*\/|\s--/, 1);
      names.push(...(list.match(/[\w*.-]+/g) ?? []));
    } else lines.add(/^[\s{]*$/.test(line.slice(0, found.index)) ? at + 2 : at + 1);
  }
  return { lines, names };
}
