const LINE_FEED = 10;

function countLines(bytes: Uint8Array): number {
  return bytes.reduce((count, byte) => (byte === LINE_FEED ? count + 1 : count), 0);
}

/** In UTF-16, a zero may follow. */
function endsALine(bytes: Uint8Array): boolean {
  return (bytes.at(-1) || bytes.at(-2)) === LINE_FEED;
}

function looksCut(before: Uint8Array | undefined, now: Uint8Array): boolean {
  if (!before) return !now.length;
  if (countLines(now) < countLines(before)) return true;
  return !endsALine(now) && (endsALine(before) || now.length < before.length);
}

/** Kubernetes keeps each version of a volume in a folder of its own, such as `..2026_01_02_03_04_05.678`. */
function byLastingPath(contents: ReadonlyMap<string, Uint8Array>): Map<string, Uint8Array> {
  return new Map([...contents].map(([path, bytes]) => [path.replace(/[/\\]\.\.[^/\\]+(?=[/\\])/, ""), bytes]));
}

/** Whether files look as if a save were under way: one has gone, is new and empty, has lost lines or ends early. */
export function looksUnfinished(
  lastGood: ReadonlyMap<string, Uint8Array>,
  found: ReadonlyMap<string, Uint8Array>,
): boolean {
  const [before, now] = [byLastingPath(lastGood), byLastingPath(found)];
  if ([...before.keys()].some((path) => !now.has(path))) return true;
  return [...now].some(([path, bytes]) => looksCut(before.get(path), bytes));
}
