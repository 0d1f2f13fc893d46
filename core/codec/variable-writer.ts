import { difference } from "../data/difference.ts";
import { reasonOf } from "../problems/error.ts";
import type { Issue, Path } from "../problems/issue.ts";
import { shorten } from "../problems/redact.ts";
import { type Node, type Place, pathOf, type Variable } from "../schema/place.ts";
import { createRun, issueAt, type Run } from "../schema/read.ts";
import { type Foreign, refuse, type TextTree, type Writer } from "../schema/writer.ts";
import { attempt, toLayers } from "../sources/layer.ts";
import { unfitVariable } from "../sources/pairs.ts";
import { assign } from "../sources/record.ts";
import type { Plan } from "./plan.ts";

/** Options of `marshal`. */
export interface MarshalOptions {
  /** Replaces the schema's prefix. */
  readonly prefix?: string;
  /** Leaves out values that equal their default. */
  readonly omitDefaults?: boolean;
  /** Leaves out empty strings, lists and maps, though they then read back as unset. */
  readonly omitEmpty?: boolean;
  /** The text for a validator's output, where its transform has no inverse. `undefined` declines. */
  readonly format?: (value: unknown, field: { readonly name: string; readonly path: Path }) => string | undefined;
}

/** What all the drafts of one `marshal` call share. */
export interface Job {
  readonly plan: Plan;
  readonly options: MarshalOptions;
  /** The scalars' values by name, for those that cannot be read back on the spot. */
  readonly assumed: Map<string, unknown>;
}

/** The state for reading written variables back. */
export function rereading(
  { plan, options, assumed }: Job,
  variables: ReadonlyMap<string, string>,
  validate: boolean,
): Run {
  const run = createRun(plan, { validate, allowEmpty: options.omitEmpty });
  run.assumed = assumed;
  run.layers = toLayers(variables);
  return run;
}

/** Variables being written, which can still be thrown away. */
export class Draft implements Writer {
  readonly variables: Map<string, string> = new Map();
  readonly issues: Issue[] = [];
  readonly #job: Job;
  #omitDefaults: boolean;
  /** While a tree is collected: the container being filled. */
  #container: Record<string, TextTree> | undefined;
  /** While a tree is collected: whether its text will be expanded as a whole. */
  #expandsWhole = false;
  /** While a tree is collected: whether it will be written as JSON. */
  #json = false;

  constructor(job: Job, omitDefaults: boolean = false) {
    this.#job = job;
    this.#omitDefaults = omitDefaults;
  }

  get nested(): boolean {
    return this.#container !== undefined;
  }

  #readsBack(node: Node, value: unknown, variables: ReadonlyMap<string, string>): boolean {
    const run = rereading(this.#job, variables, false);
    const read = node.read(run, run.layers);
    return !run.issues.length && !difference(value, read);
  }

  node(node: Node, value: unknown): void {
    const { place } = node;
    if (value === undefined) return;
    // A default that depends on other variables may be another value when it is next read.
    const fixed =
      "names" in node && typeof place.options.default !== "function" && !place.expand && !place.when?.seeded;
    if (this.#omitDefaults && fixed && !(node as Variable).lateDefault && this.#readsBack(node, value, new Map()))
      return;
    try {
      const before = this.variables.size;
      node.write(value, this);
      if (!this.#omitDefaults || fixed || !place.options.optional || this.variables.size > before) return;
      // An optional group of nothing but defaults would read back as absent.
      this.#omitDefaults = false;
      node.write(value, this);
      this.#omitDefaults = true;
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "invalid");
      const why =
        message && (!place.hidden || code === "source")
          ? shorten(message, 300)
          : `expected ${(node as Variable).expected ?? "another value"}`;
      this.issues.push(issueAt(place, "invalid", `cannot be written: ${why}`));
    }
  }

  scalar(variable: Variable, value: unknown, foreign?: Foreign): void {
    const { place } = variable;
    this.#job.assumed.set(place.name, value);
    const given = foreign ? this.#job.options.format?.(value, { name: place.name, path: pathOf(place) }) : undefined;
    const text = given ?? (variable.format?.(value as never) as string);
    // Within JSON, "1" is a string. A leading space marks it as JSON text, as a bracket or a quote does.
    this.put(place, foreign === "json" && this.#json && /^[^"[{]/.test(text) ? ` ${text}` : text);
  }

  members(place: Place, nodes: readonly Node[], value: unknown): void {
    if (typeof value !== "object" || !value || Array.isArray(value)) refuse("expected an object");
    const fill = (): void => {
      for (const node of nodes) {
        const key = node.place.key as string;
        // Members may be a class's getters, but what every object inherits is no member.
        if (Object.hasOwn(value, key) || !(key in Object.prototype))
          this.node(node, (value as Record<string, unknown>)[key]);
      }
    };
    if (this.nested) this.nest(place, {}, fill);
    else fill();
  }

  put(place: Place, text: string, name?: string): void {
    if (typeof text !== "string") refuse("its format gave no text");
    const escaped = place.expand && name === undefined && !this.#expandsWhole ? text.replaceAll("$", "\\$") : text;
    if (this.#container) {
      assign(this.#container, name ?? String(place.key), escaped);
      return;
    }
    const problem = unfitVariable(name ?? place.name, text);
    if (problem) refuse(`it ${problem}`);
    this.variables.set(name ?? place.name, escaped);
  }

  nest(place: Place, empty: TextTree, fill: () => void): void {
    const outer = this.#container as Record<string, TextTree>;
    const key = String(place.key);
    if (!Object.hasOwn(outer, key) || outer[key] === null) assign(outer, key, empty);
    this.#container = outer[key] as Record<string, TextTree>;
    try {
      fill();
    } finally {
      this.#container = outer;
    }
  }

  tree(node: Node, value: unknown, json: boolean): TextTree {
    this.#json = json;
    const holder: Record<string, TextTree> = {};
    this.#container = holder;
    this.#expandsWhole = !!node.place.expand;
    try {
      node.write(value, this);
    } finally {
      this.#container = undefined;
      this.#expandsWhole = false;
      this.#json = false;
    }
    return holder[String(node.place.key)] ?? null;
  }

  choose(node: Node, value: unknown, forms: readonly ((writer: Writer) => void)[]): void {
    for (const form of forms) {
      const draft = new Draft(this.#job);
      const holds = (): boolean => {
        form(draft);
        return !draft.issues.length && this.#readsBack(node, value, draft.variables);
      };
      if (form === forms.at(-1)) form(draft);
      else if (!attempt(holds)) continue;
      for (const [name, text] of draft.variables) this.variables.set(name, text);
      for (const issue of draft.issues) this.issues.push(issue);
      return;
    }
  }
}
