import { type Issue, type IssueCode, looseIssue, type Origin } from "../problems/issue.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import { shorten } from "../secrets/suspect.ts";
import { fold } from "../text/case.ts";
import type { Parsed } from "../text/parsed.ts";
import { reportUnknown, type SourceContext, wantsUnknown } from "./context.ts";
import { byHead, type Form, joinPaths, restAfter } from "./key-paths.ts";
import type { FieldNames } from "./layer.ts";

interface Reporter {
  readonly context: SourceContext;
  origin(parsed: Parsed): Origin;
}

/** A member of an object, under the key that messages give for it. */
export interface Member {
  readonly key: string;
  readonly parsed: Parsed;
}

function formOf({ namesTaken, name }: FieldNames): Form | "scalar" {
  const variable = namesTaken.get(name);
  // Where a map's keys are listed, they are as well known as a group's.
  return variable && !variable.items?.listedBy ? (variable.items?.form ?? "scalar") : "group";
}

/** Whether a key is the `variable` of a field within a group. Such a name says nothing of the groups that lead to it. */
function isWholeNameIn(group: FieldNames, key: string): boolean {
  let place = group.namesTaken.get(key)?.place;
  if (place?.options.variable === undefined) return false;
  while (place && (place.parent !== group.parent || place.key !== group.key)) place = place.parent;
  return place !== undefined;
}

const TWICE = "is given twice, in different spellings: remove one";

/** Matches fields' keys with those of one object in a document. Afterwards it reports the keys that nothing asked for. */
export class DocumentKeys {
  readonly #members: ReadonlyMap<string, Parsed>;
  readonly #reporter: Reporter;
  readonly #where: () => string | undefined;
  /** The object's keys, by their folded form. */
  readonly #spellings = new Map<string, string[]>();
  /** The keys that have several parts, and so may be paths, by each folded start. It is made when it is first needed. */
  #byHead: Map<string, string[]> | undefined;
  readonly #asked = new Set<string>();
  /** The keys that a field has read. */
  readonly #used = new Set<string>();
  /** The keys that were handed to a section as paths. It reports those that nothing reads. */
  readonly #lent = new Set<string>();
  readonly #found = new Map<string, Member | undefined>();

  constructor(object: Parsed, reporter: Reporter, where: () => string | undefined) {
    this.#members = object.members ?? new Map();
    this.#reporter = reporter;
    this.#where = where;
    for (const key of this.#members.keys()) {
      const known = this.#spellings.get(fold(key));
      if (known) known.push(key);
      else this.#spellings.set(fold(key), [key]);
    }
    reporter.context.afterwards.push((whole) => this.#reportUnread(whole));
  }

  #spellingOf(key: string): string | undefined {
    return this.#members.has(key) ? key : this.#spellings.get(fold(key))?.[0];
  }

  /** What the object holds for a field: under its key, under one of its names, or in keys that are paths into it. */
  find(key: string, field: FieldNames | undefined): Member | undefined {
    this.#asked.add(key);
    const id = `${field && formOf(field)} ${key}`;
    if (!this.#found.has(id)) this.#found.set(id, this.#search(key, field));
    return this.#found.get(id);
  }

  #search(key: string, field: FieldNames | undefined): Member | undefined {
    const form = field ? formOf(field) : "scalar";
    const { name = key, aliases = [], deprecatedAliases = [] } = field?.options ?? {};
    const heads = [key, name, field?.name ?? key, ...aliases, ...deprecatedAliases];
    const spelling = heads.map((head) => this.#spellingOf(head)).find((each) => each !== undefined);
    const own = spelling === undefined ? undefined : { key: spelling, parsed: this.#members.get(spelling) as Parsed };
    if (own) this.#used.add(own.key);
    if (own && heads.findIndex((head) => this.#spellingOf(head)) >= heads.length - deprecatedAliases.length)
      this.#reporter.context.warnings.push({
        ...this.#issue("invalid", own.key, `is deprecated: rename it to ${key}`),
        code: "deprecated",
      });
    const hasRoom = !own || own.parsed.members || own.parsed.value === null;
    if (form === "scalar" || !hasRoom) return own;

    const paths = new Map<string, Parsed>();
    const hasWholeNames = form === "group" && field && !field.isItem;
    const wholeNames = hasWholeNames ? [...this.#members.keys()].filter((each) => isWholeNameIn(field, each)) : [];
    this.#byHead ??= byHead(this.#members.keys());
    const compounds = heads.flatMap((head) => this.#byHead?.get(fold(head)) ?? []);
    for (const compound of new Set([...wholeNames, ...compounds])) {
      // Beside the item `a`, the section `a-admin` and the path `a-admin.url` are those of another item.
      const isOfItems = field?.isItem && (this.#members.get(compound)?.members || /[.:]/.test(compound));
      const formOfPath = isOfItems && form === "group" ? "map" : form;
      const rest = wholeNames.includes(compound) ? compound : restAfter(compound, heads, formOfPath);
      if (rest === undefined || compound === spelling) continue;
      this.#lent.add(compound);
      if (paths.has(rest)) this.#reporter.context.issues.push(this.#issue("invalid", compound, TWICE));
      paths.set(rest, { ...(this.#members.get(compound) as Parsed), isReadElsewhere: () => this.#isRead(compound) });
    }
    if (!paths.size) return own;
    const onClash = (rest: string, parsed: Parsed): void =>
      void this.#reporter.context.issues.push(this.#issue("invalid", `${key}.${rest}`, TWICE, parsed));
    return { key: spelling ?? key, parsed: joinPaths(own?.parsed, paths, form, onClash) };
  }

  /** A key that starts like a group's may be that of a field beside the group, as `db_name` is `dbName`'s. */
  #isRead(key: string): boolean {
    return this.#used.has(key) || !!this.#members.get(key)?.isReadElsewhere?.();
  }

  #issue(code: IssueCode, key: string, message: string, parsed = this.#members.get(key) as Parsed): Issue {
    const where = this.#where();
    // A forgotten space turns `password: x` into one key.
    const shown = shorten(key.replace(/(?<=[:= ]).+/s, "..."));
    const name = where === undefined ? "a key" : [where, shown].filter(Boolean).join(".");
    return looseIssue(code, name, message, this.#reporter.origin(parsed));
  }

  #reportUnread(context: SourceContext): void {
    const wanted = new Map([...this.#asked].reverse().map((key) => [fold(key), key]));
    const nearest = speller([...wanted.keys()].reverse());
    for (const [folded, spellings] of this.#spellings) {
      const key = spellings.at(-1) as string;
      if (wanted.has(folded)) {
        const isRepeated = spellings.length > 1 && spellings.some((each) => !this.#asked.has(each));
        if (isRepeated) context.issues.push(this.#issue("invalid", key, TWICE));
      } else if (wantsUnknown(context) && key !== "$schema" && !this.#lent.has(key) && !this.#isRead(key)) {
        const meant = wanted.get(nearest(folded) ?? folded);
        reportUnknown(context, this.#issue("unknown", key, `is unknown${didYouMean(meant)}`));
      }
    }
  }
}
