import { difference } from "../data/difference.ts";
import { assign } from "../data/objects.ts";
import { isShellName } from "../dotenv/names.ts";
import { NO_INPUT } from "../fields/no-input.ts";
import { attempt } from "../problems/attempt.ts";
import { reasonOf } from "../problems/error.ts";
import type { Issue, Path } from "../problems/issue.ts";
import type { Node, Place, Plan, Read, TextTree, ValidatorInput, Variable, Writer } from "../schema/node.ts";
import type { InnerOptions, ReadOptions } from "../schema/options.ts";
import { pathOf } from "../schema/place.ts";
import { createDryRead } from "../schema/read.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { isHidden } from "../schema/secrecy.ts";
import { maskWords, scrub } from "../secrets/scrub.ts";
import { unfitVariable } from "../sources/pairs.ts";
import type { Pairs } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { typedTree } from "../sources/tree.ts";

/** Options of `marshal`. */
export interface MarshalOptions {
  /** Replaces the schema's prefix. */
  readonly prefix?: string | undefined;
  /** Leaves out values that equal their default. */
  readonly omitDefaults?: boolean | undefined;
  /** Leaves out empty strings, lists and maps, though they then read back as unset. */
  readonly omitEmpty?: boolean | undefined;
  /** An environment to write over, such as `process.env`. The result is all of it, less what would change the value. */
  readonly over?: Pairs | undefined;
  /** Writes only names that a POSIX shell passes on. A map with a key such as `reactor-1` is then JSON. */
  readonly shellNames?: boolean | undefined;
  /** The text for a validator's output, where its transform has no inverse. `undefined` declines. */
  readonly format?:
    | ((value: unknown, field: { readonly name: string; readonly path: Path }) => string | undefined)
    | undefined;
}

/** What the command asks of a write, and users cannot. */
export interface GivenTexts {
  /** The text that a scalar was read from, which is written in place of its usual form. */
  readonly "~textOf"?: ((path: Path) => string | undefined) | undefined;
}

/** What all the writers of one `marshal` call share. */
export interface Writing {
  readonly plan: Plan;
  readonly options: MarshalOptions & InnerOptions & GivenTexts;
  /** The scalars' values by name, for those that cannot be read back on the spot, such as files' contents. */
  readonly scalars: Map<string, unknown>;
}

/** A collection's whole value while it is being collected. */
interface Tree {
  readonly form: "json" | "delimited";
  /** Whether its text will be expanded as a whole. */
  readonly expands: boolean;
  /** The list or object that is being filled. */
  container: Record<string, TextTree>;
}

/** A `validate` around a transform expects its result, and so cannot judge what the transform was given. */
function readOptionsFor(
  { "~untransformed": isUntransformed }: InnerOptions,
  validate: boolean,
): ReadOptions & InnerOptions {
  return { "~untransformed": isUntransformed, validate: validate && !isUntransformed };
}

/** The state for reading written variables back. */
export function readBack(
  { plan, options, scalars }: Writing,
  variables: ReadonlyMap<string, string>,
  { validate }: { readonly validate: boolean },
): Read {
  const read = createDryRead(plan, { ...readOptionsFor(options, validate), allowEmpty: options.omitEmpty }, scalars);
  read.layers = toLayers(variables);
  return read;
}

/** The issue for a value that cannot be written. */
export function unwritable(place: Place, reason: string): Issue {
  const name = place.name || "configuration";
  return { code: "invalid", name, path: pathOf(place), message: `cannot be written: ${reason}` };
}

/** Whether a node's default, if it has one, is the same at every read. One that draws on other variables may not be. */
function hasSteadyDefault(node: Node): boolean {
  const { options, expand, branch } = node.place;
  const dependsOnMode = options.defaultByMode || options.requiredIn;
  if (typeof options.default === "function" || dependsOnMode || expand || branch?.hasDefaults) return false;
  return "names" in node && !(node as Variable).valueType?.isFile;
}

/** Collects variables, which can still be thrown away. */
export class VariableWriter implements Writer {
  readonly variables: Map<string, string> = new Map();
  readonly issues: Issue[] = [];
  readonly #writing: Writing;
  #omitsDefaults: boolean;
  #tree: Tree | undefined;

  constructor(writing: Writing, { omitDefaults = false }: Pick<MarshalOptions, "omitDefaults"> = {}) {
    this.#writing = writing;
    this.#omitsDefaults = omitDefaults;
  }

  get isInTree(): boolean {
    return this.#tree !== undefined;
  }

  get isUntransformed(): boolean {
    return !!this.#writing.options["~untransformed"];
  }

  #readsBack(node: Node, value: unknown, variables: ReadonlyMap<string, string>): boolean {
    const read = readBack(this.#writing, variables, { validate: false });
    const again = node.read(read, read.layers);
    return !read.issues.length && !difference(value, again);
  }

  #writeWithoutDefaults(node: Node, value: unknown): void {
    const isSteady = hasSteadyDefault(node);
    if (isSteady && this.#readsBack(node, value, new Map())) return;
    const before = this.variables.size;
    node.write(value, this);
    if (isSteady || !node.place.options.optional || this.variables.size > before) return;
    // An optional group of nothing but defaults would read back as absent.
    this.#omitsDefaults = false;
    node.write(value, this);
    this.#omitsDefaults = true;
  }

  node(node: Node, value: unknown): void {
    try {
      if (value === NO_INPUT) return;
      if (value === undefined) node.writeAbsent?.(this);
      else if (this.#omitsDefaults) this.#writeWithoutDefaults(node, value);
      else node.write(value, this);
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "invalid");
      // Our own refusals quote nothing, but a user's `format` might.
      const mayShow = message && (code === "source" || !isHidden(node.place));
      const expected = `expected ${(node as Variable).expected ?? "another value"}`;
      this.issues.push(unwritable(node.place, mayShow ? maskWords(scrub(message, [])) : expected));
    }
  }

  assume(key: string, value: unknown): void {
    this.#writing.scalars.set(key, value);
  }

  scalar(variable: Variable, value: unknown, input?: ValidatorInput): void {
    const { place } = variable;
    const { options } = this.#writing;
    this.assume(place.name, value);
    const given = input
      ? options.format?.(value, { name: place.name, path: pathOf(place) })
      : options["~textOf"]?.(pathOf(place));
    const text = given ?? (variable.format?.(value as never) as string);
    // Within JSON, "1" is a string. A leading space marks it as JSON text, as a bracket or a quote does.
    const needsMark = input === "json" && this.#tree?.form === "json" && /^[^"[{]/.test(text);
    this.put(place, needsMark ? ` ${text}` : text);
  }

  members(place: Place, nodes: readonly Node[], value: unknown): void {
    if (typeof value !== "object" || !value || Array.isArray(value)) refuseToWrite("expected an object");
    const fill = (): void => {
      for (const node of nodes) {
        const key = node.place.key as string;
        // Members may be a class's getters, but what every object inherits is no member.
        const isMember = Object.hasOwn(value, key) || !(key in Object.prototype);
        if (isMember) this.node(node, (value as Record<string, unknown>)[key]);
      }
    };
    if (this.isInTree) this.nest(place, {}, fill);
    else fill();
  }

  put(place: Place, text: string, name?: string): void {
    if (typeof text !== "string") refuseToWrite("its format gave no text");
    const willExpand = place.expand && name === undefined && !this.#tree?.expands;
    const escaped = willExpand ? text.replaceAll("$", "\\$") : text;
    if (this.#tree) {
      assign(this.#tree.container, name ?? String(place.key), escaped);
      return;
    }
    if (this.#writing.options.shellNames && !isShellName(name ?? place.name))
      refuseToWrite("its name is not one that a shell can hold");
    const problem = unfitVariable(name ?? place.name, text);
    if (problem) refuseToWrite(`it ${problem}`);
    this.variables.set(name ?? place.name, escaped);
  }

  nest(place: Place, empty: TextTree, fill: () => void): void {
    const tree = this.#tree as Tree;
    const outer = tree.container;
    const key = String(place.key);
    if (!Object.hasOwn(outer, key) || outer[key] === null) assign(outer, key, empty);
    tree.container = outer[key] as Record<string, TextTree>;
    try {
      fill();
    } finally {
      tree.container = outer;
    }
  }

  tree(node: Node, value: unknown, form: Tree["form"]): TextTree {
    const holder: Record<string, TextTree> = {};
    this.#tree = { form, expands: !!node.place.expand, container: holder };
    try {
      node.write(value, this);
    } finally {
      this.#tree = undefined;
    }
    return holder[String(node.place.key)] ?? null;
  }

  suits(node: Node, value: unknown): boolean {
    const read = readBack(this.#writing, new Map(), { validate: false });
    return !difference(value, node.read(read, [typedTree(value, "value")]));
  }

  choose(node: Node, value: unknown, forms: readonly ((writer: Writer) => void)[]): void {
    for (const form of forms) {
      const trial = new VariableWriter(this.#writing);
      const isFaithful = (): boolean => {
        form(trial);
        return !trial.issues.length && this.#readsBack(node, value, trial.variables);
      };
      if (form === forms.at(-1)) form(trial);
      else if (!attempt(isFaithful)) continue;
      for (const [name, text] of trial.variables) this.variables.set(name, text);
      for (const issue of trial.issues) this.issues.push(issue);
      return;
    }
  }
}
