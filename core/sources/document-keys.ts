import { type Issue, type IssueCode, looseIssue, type Origin } from "../problems/issue.ts";
import { shorten } from "../problems/redact.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import { fold } from "../text/case.ts";
import type { Parsed } from "../text/parsed.ts";
import { reportUnknown, type SourceContext, wantsUnknown } from "./context.ts";

interface Reporter {
  readonly context: SourceContext;
  origin(parsed: Parsed): Origin;
}

/** Matches fields' keys with those of one object in a document. Afterwards it reports the keys that nothing asked for. */
export class DocumentKeys {
  readonly #members: ReadonlyMap<string, Parsed>;
  readonly #reporter: Reporter;
  readonly #where: () => string | undefined;
  /** The object's keys, by their folded form. */
  readonly #spellings = new Map<string, string[]>();
  readonly #asked = new Set<string>();

  constructor(object: Parsed, reporter: Reporter, where: () => string | undefined) {
    this.#members = object.members ?? new Map();
    this.#reporter = reporter;
    this.#where = where;
    for (const key of this.#members.keys()) {
      const known = this.#spellings.get(fold(key));
      if (known) known.push(key);
      else this.#spellings.set(fold(key), [key]);
    }
    reporter.context.afterwards.push(() => this.#reportUnread());
  }

  /** How the object spells a field's key, if it has it. */
  spellingOf(wanted: string): string | undefined {
    this.#asked.add(wanted);
    return this.#members.has(wanted) ? wanted : this.#spellings.get(fold(wanted))?.[0];
  }

  #issue(code: IssueCode, key: string, message: string): Issue {
    const where = this.#where();
    // A forgotten space turns `password: x` into one key.
    const shown = shorten(key.replace(/(?<=[:= ]).+/s, "..."));
    const name = where === undefined ? "a key" : [where, shown].filter(Boolean).join(".");
    return looseIssue(code, name, message, this.#reporter.origin(this.#members.get(key) as Parsed));
  }

  #reportUnread(): void {
    const { context } = this.#reporter;
    const wanted = new Map([...this.#asked].reverse().map((key) => [fold(key), key]));
    const nearest = speller([...wanted.keys()].reverse());
    for (const [folded, spellings] of this.#spellings) {
      const key = spellings.at(-1) as string;
      if (wanted.has(folded)) {
        const isRepeated = spellings.length > 1 && spellings.some((each) => !this.#asked.has(each));
        if (isRepeated)
          context.issues.push(this.#issue("invalid", key, "is given twice, in different spellings: remove one"));
      } else if (wantsUnknown(context) && key !== "$schema") {
        const meant = wanted.get(nearest(folded) ?? folded);
        reportUnknown(context, this.#issue("unknown", key, `is unknown${didYouMean(meant)}`));
      }
    }
  }
}
