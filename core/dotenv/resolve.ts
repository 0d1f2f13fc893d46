import { attempt } from "../problems/attempt.ts";
import { fail, reasonOf } from "../problems/error.ts";
import { looseIssue } from "../problems/issue.ts";
import type { Limits } from "../problems/limits.ts";
import { GUESS, type Layer } from "../sources/layer.ts";
import { firstText } from "../sources/view.ts";
import { countWhile } from "../text/lines.ts";
import { type Substitution, substitute } from "../text/substitute.ts";
import { applyUnset, type UnsetRule, unsetText, unsetWarning } from "../text/unset.ts";
import { type Entry, type Escapes, type Scanned, unescapeQuoted } from "./entry.ts";

/** How references are expanded. */
export interface ResolveOptions {
  /** The files win over the environment. */
  readonly override?: boolean;
  /** One rule for unset names. By default `${A}` is empty and `$A` stays as typed, each with a warning. */
  readonly unset?: UnsetRule;
  readonly limits?: Limits;
}

interface ResolverOptions extends ResolveOptions {
  /** An empty variable in the environment yields to the files, as it does for a field. */
  readonly emptyIsUnset?: boolean;
}

/** An entry among those of every file. */
export interface Assignment {
  readonly entry: Entry;
  readonly file: Scanned;
  readonly order: number;
  /** The order of its file's last entry. */
  readonly fileEnd: number;
  /** Its position in the chain that is being resolved, or -1. */
  depth: number;
  /** What its value was made from. */
  inputs?: (Assignment | string)[];
}

const UNESCAPE: Readonly<Record<Escapes, Substitution["unescape"]>> = {
  dollar: undefined,
  quoted: unescapeQuoted,
  none: () => undefined,
  literal: () => undefined,
  any: (character) => character,
};

/** Expands the references of stacked files, changing their entries in place. It loops, so chains can be any length. */
export class Resolver {
  /** Every assignment of each name, in order. */
  readonly byName: Map<string, Assignment[]> = new Map();
  /** The expanded assignments, each after those it was made from. */
  readonly resolved: Assignment[] = [];
  /** Characters produced so far. */
  expanded = 0;
  readonly #environment: readonly Layer[];
  readonly #options: ResolverOptions;
  readonly #chain: Assignment[] = [];
  /** Set once the limit on expansion is reached. */
  protected stopped = false;

  constructor(files: readonly Scanned[], environment: readonly Layer[], options: ResolverOptions) {
    this.#environment = environment;
    this.#options = options;
    let order = 0;
    for (const file of files) {
      const fileEnd = order + file.entries.length - 1;
      for (const entry of file.entries) {
        const assignment: Assignment = { entry, file, order: order++, fileEnd, depth: -1, inputs: undefined };
        const known = this.byName.get(entry.name);
        if (known) known.push(assignment);
        else this.byName.set(entry.name, [assignment]);
      }
    }
  }

  /** The environment's value for a name, where that beats the files'. */
  shadow(name: string): string | undefined {
    return this.#options.override ? undefined : attempt(() => firstText(this.#environment, name, GUESS));
  }

  /** Expands one assignment, and first all that it needs. */
  resolve(root: Assignment): void {
    const stack = [root];
    for (let top = stack.at(-1); top && !this.stopped; top = stack.at(-1)) {
      if (top.entry.template === undefined) stack.pop();
      else {
        if (top.depth < 0) top.depth = this.#chain.push(top) - 1;
        const needed = this.#evaluate(top);
        for (const each of needed.reverse()) stack.push(each);
        if (needed.length) continue;
        top.entry.template = undefined;
        top.depth = -1;
        this.#chain.pop();
        this.resolved.push(top);
      }
    }
  }

  /** What a reference stands for: a higher layer, else the nearest earlier assignment, else a later one. */
  protected target(from: Assignment, name: string, bare: boolean): Assignment | string | undefined {
    const { override, emptyIsUnset } = this.#options;
    const all = this.byName.get(name);
    if (!all) return firstText(this.#environment, name, bare);
    const outer = firstText(this.#environment, name, GUESS);
    if (outer !== undefined && !override && (outer || !emptyIsUnset)) return outer;
    // A name that refers to itself means its former value, never one still to come.
    const last = name === from.entry.name ? undefined : all.at(-1);
    if (last && last.order > from.fileEnd) return last;
    const earlier = countWhile(all, ({ order }) => order < from.order);
    return (earlier ? all[earlier - 1] : outer) ?? last ?? firstText(this.#environment, name, bare);
  }

  #cycle(start: Assignment): never {
    const names = this.#chain.slice(start.depth, start.depth + 20).map(({ entry }) => entry.name);
    if (this.#chain.length - start.depth > 20) names.push("...");
    return fail("invalid", "", `is in a cycle of references: ${[...names, start.entry.name].join(" -> ")}`);
  }

  /** Expands an assignment if it can, or else returns the assignments that must come first. */
  #evaluate(assignment: Assignment): Assignment[] {
    const { entry, file } = assignment;
    const { unset: rule, limits } = this.#options;
    const needed: Assignment[] = [];
    const inputs: (Assignment | string)[] = [];
    const before = this.expanded;
    let notes: Set<string> | undefined;
    const warn = (message: string): void => {
      notes ??= new Set();
      notes.add(message);
    };
    try {
      const value = substitute(entry.template as string, {
        budget: this,
        limits,
        warn,
        unescape: UNESCAPE[entry.escapes],
        lookup: (name, bare) => {
          const target = this.target(assignment, name, bare);
          if (target !== undefined) inputs.push(typeof target === "string" ? name : target);
          if (typeof target !== "object") return target;
          if (target.entry.template === undefined) return target.entry.value;
          if (target.depth >= 0) this.#cycle(target);
          needed.push(target);
          return null;
        },
        unset: (name, bare) => {
          if (rule) return applyUnset(rule, name, bare);
          warn(unsetWarning(name, bare));
          return unsetText(name, bare);
        },
      });
      if (needed.length) {
        this.expanded = before;
        return needed;
      }
      entry.value = value;
      assignment.inputs = inputs;
      for (const note of notes ?? [])
        file.warnings.push(looseIssue("missing", entry.name, note, { label: file.label, line: entry.line }));
    } catch (thrown) {
      const { code, message, name } = { name: "", ...reasonOf(thrown, "source") };
      const origin = { label: file.label, line: entry.line };
      file.issues.push(looseIssue(code, entry.name, name ? `refers to ${name}, which ${message}` : message, origin));
      entry.value = "";
      this.stopped = message.includes("limits.expansion");
    }
    return [];
  }
}

/** Whether any of the files has a reference to expand. */
export function hasReferences(files: readonly Scanned[]): boolean {
  return files.some(({ entries }) => entries.some(({ template }) => template !== undefined));
}
