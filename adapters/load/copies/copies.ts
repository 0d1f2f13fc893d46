// The one rule for another loader's copy. A variable of the process is one if it equals what a common loader makes of
// a line in our own files, and not what we make of that line. It would otherwise shadow the line that it came from.
import type { Entry, Scanned } from "../../../core/dotenv/entry.ts";
import { UNESCAPE } from "../../../core/dotenv/resolve.ts";
import { attempt } from "../../../core/problems/attempt.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { GUESS } from "../../../core/sources/layer.ts";
import { toLayers } from "../../../core/sources/to-layers.ts";
import { firstText } from "../../../core/sources/view.ts";
import { substitute } from "../../../core/text/substitute.ts";
import { unsetText } from "../../../core/text/unset.ts";
import type { Host } from "../../hosts/host.ts";
import { startingVariables } from "../../hosts/starting-variables.ts";
import { systemEnvironment } from "../../hosts/system.ts";
import { expandedBy, REFERENCES, unexpandedReadings } from "./readings.ts";

interface Line {
  readonly file: Scanned;
  readonly entry: Entry;
}

/** Every loader reads a line alike unless it has a quote, a backslash, `#`, `$` or something beyond ASCII. */
const READ_DIFFERENTLY = /[^ !%&(-[\]-_a-~]|encrypted:/;

/** Stands for a decrypted text, which no copy holds. */
const DECRYPTED = "\0";

/** Remembers an answer for each name. A name that is still being worked out, as in a cycle, gives `undefined`. */
function memoized<T>(work: (name: string) => T): (name: string) => T | undefined {
  const known = new Map<string, T | undefined>();
  return (name) => {
    if (!known.has(name))
      known.set(name, undefined).set(
        name,
        attempt(() => work(name)),
      );
    return known.get(name);
  };
}

function firstWordOf(name: string): string {
  return name.slice(0, name.indexOf("_") + 1);
}

class CopyFinder {
  readonly #host: Host;
  readonly #expands: boolean;
  readonly #lines = new Map<string, Line[]>();
  #started: ReadonlyMap<string, string> | undefined;
  readonly #held: (name: string) => string | undefined;

  /** Whether the process's variable of a name is a copy. */
  readonly isCopy = memoized((name) => this.#judge(name));

  /** What a reference gives by our rules. */
  readonly #ours = memoized((name): string | undefined => {
    const line = this.#lines.get(name)?.at(-1);
    return (this.isCopy(name) ? undefined : this.#held(name)) ?? (line && this.#ourReading(line));
  });

  /** What a reference gave each expander. Some copy only the names that have their prefix. */
  readonly #theirs = REFERENCES.map((references, family) =>
    memoized((name): string | undefined => {
      const line = this.#lines.get(name)?.at(-1);
      const unexpanded = line && unexpandedReadings(line.file, line.entry).at(-1);
      return (
        this.#held(name) ?? (unexpanded && expandedBy(references, unexpanded, this.#lookupFor(family, name)).at(-1))
      );
    }),
  );

  constructor(host: Host, files: readonly Scanned[], held: (name: string) => string | undefined, expands: boolean) {
    this.#host = host;
    this.#held = held;
    this.#expands = expands;
    for (const file of files) {
      for (const entry of file.entries) {
        const lines = this.#lines.get(entry.name) ?? [];
        lines.push({ file, entry });
        this.#lines.set(entry.name, lines);
      }
    }
  }

  /** A line such as `A=${A:-x}` would otherwise give back whatever was exported. */
  #lookupFor(family: number, own: string): (name: string) => string | undefined {
    return (name) => (name === own ? undefined : this.#theirs[family]?.(name));
  }

  #ourReading({ entry }: Line): string {
    if (isCiphertext(entry.value)) return DECRYPTED;
    if (entry.template === undefined || !this.#expands) return entry.value;
    return substitute(entry.template, {
      lookup: (name) => (name === entry.name ? undefined : this.#ours(name)),
      unset: unsetText,
      unescape: UNESCAPE[entry.escapes],
      budget: { expanded: 0 },
    });
  }

  #isTheirReading({ file, entry }: Line, held: string): boolean {
    // Loaders take a file for UTF-8, and replace each byte that is not.
    const alike = (text: string): string => (held.includes("\ufffd") ? text.replace(/[^\0-\x7f]+/g, "?") : text);
    return [...new Set(unexpandedReadings(file, entry))].some((text) => {
      const expanded = REFERENCES.flatMap((each, family) =>
        expandedBy(each, text, this.#lookupFor(family, entry.name)),
      );
      return [text, ...expanded].some((reading) => alike(reading) === alike(held));
    });
  }

  /**
   * A loader copies a whole file, or all of it that has some prefix. If a name's neighbours did not come with it,
   * someone exported it by itself. Bun's own loader fills such gaps, so there it counts what the process started with.
   */
  #cameWithNeighbours({ file, entry }: Line): boolean {
    this.#started ??= (this.#host.preloaded && startingVariables(this.#host.files)) ?? new Map();
    const isInherited = this.#started.has(entry.name);
    const isSet = (name: string): unknown => (isInherited ? this.#started?.has(name) : this.#held(name) !== undefined);
    const word = firstWordOf(entry.name);
    // A name that only our rules take, or an empty value, is one that a loader may have skipped.
    const neighbours = file.entries.filter(
      ({ name, value }) => firstWordOf(name) === word && value && /^\w+$/.test(name),
    );
    return neighbours.every(({ name }) => isSet(name));
  }

  #judge(name: string): boolean {
    const held = this.#held(name);
    const lines = this.#lines.get(name) ?? [];
    if (held === undefined) return false;
    // Only in its file does ciphertext have its quotes, its `.env.keys` and its place in the cascade.
    if (isCiphertext(held) && lines.some(({ entry }) => entry.value === held)) return true;
    const source = lines.find((line) => this.#isTheirReading(line, held));
    return (
      !!source &&
      lines.every((line) => attempt(() => this.#ourReading(line)) !== held) &&
      this.#cameWithNeighbours(source)
    );
  }
}

/** The names whose values in the process are another loader's reading of some files. */
export function copiedNames(host: Host, files: readonly Scanned[], expands: boolean): Set<string> {
  const process = toLayers(systemEnvironment(host.variables));
  const held = (name: string): string | undefined => firstText(process, name, GUESS);
  const suspects = files.flatMap(({ text, entries }) =>
    entries.filter(
      ({ name, valueStart, end }) => READ_DIFFERENTLY.test(text.slice(valueStart, end)) && held(name) !== undefined,
    ),
  );
  if (!suspects.length) return new Set();
  const finder = new CopyFinder(host, files, held, expands);
  return new Set(suspects.map(({ name }) => name).filter((name) => finder.isCopy(name)));
}
