// Options in a schema that do nothing: those of another type, and those that have no meaning where their field stands.

import { OF_UNION } from "../fields/union.ts";
import { looseIssue, type Warning } from "../problems/issue.ts";
import type { Items, Node, Place, Plan, Variable } from "../schema/node.ts";
import type { AnyOptions } from "../schema/options.ts";
import { isWithin } from "../schema/place.ts";
import { unknownOptions } from "./option-names.ts";

const OF_ALL = ["optional", "requiredIn", "name", "variable", "validate", "sensitive", "description", "keep", "hidden"];
const OF_DEFAULT = ["default", "defaultByMode"];
const OF_NAME = ["name", "variable", "flag", "short", "position"];
const OF_GROUP = ["inline", "when", "expand"];
const OF_SCHEMA = ["prefix", "separator", "naming"];
const OF_TEXT = ["aliases", "deprecatedAliases", "allowEmpty", "expand", "example", "short", "position"];
/** Any variable takes these where it has no role, so most fields need no closer look. */
const USUAL = ["default", "optional", "description", "sensitive"];

/** Where a field stands, if that takes some options from it. */
interface Role {
  readonly ignores: readonly string[];
  /** What it is there, and what to do. */
  readonly words: string;
}

const FORM: Role = {
  ignores: /* @__PURE__ */ OF_NAME.concat(OF_UNION, "keep", "hidden"),
  words: "a form of its union: give it to the union",
};
const BRANCH: Role = {
  ignores: ["optional", "requiredIn", "name", "variable", "inline", "keep"],
  words: "a branch of its variant: give it to the variant",
};
const AS_ITEM = "an item: give it to the list or map";
const ITEM: Role = { ignores: OF_NAME, words: AS_ITEM };
/** An item with no row of its own in the help. */
const PLAIN_ITEM: Role = { ignores: /* @__PURE__ */ OF_NAME.concat("hidden"), words: AS_ITEM };
const CONTENT: Role = {
  ignores: /* @__PURE__ */ OF_NAME.concat("aliases", "deprecatedAliases", "hidden"),
  words: "the content of its file: give it to file()",
};

function isVariable(node: Node): node is Variable {
  return "names" in node;
}

function roleOfItem({ template, variables, listedBy }: Items): Role {
  const isPlain = variables.every(({ name, items, parts }) => name === template.place.name && !items && !parts);
  return isPlain && !listedBy ? PLAIN_ITEM : ITEM;
}

function namesOf(node: Node): string[] {
  if (node.branches) return [...OF_ALL, ...OF_DEFAULT, ...OF_TEXT, ...OF_GROUP, "deprecated", "flag"];
  if (!isVariable(node)) return [...OF_ALL, ...OF_GROUP, ...OF_SCHEMA];
  return [
    ...OF_ALL,
    ...OF_DEFAULT,
    ...(node.parts ? [] : OF_TEXT),
    "deprecated",
    "flag",
    ...(node.valueType?.options ?? []),
  ];
}

/** Whether a field may be unset in some mode. A validator may have a default of its own. */
function mayBeUnset({ place, valueType, forms = [] }: Partial<Variable> & Node): boolean {
  const { options, parent, key } = place;
  const isSwitched = options.when !== undefined || (!!parent && parent.options.when === key);
  const hasDefault =
    place.branch?.hasDefaults ||
    isWithin(place, (each) => each.options.default !== undefined || each.options.defaultByMode);
  return !!(options.optional || hasDefault || isSwitched || valueType?.validator || forms.some(mayBeUnset));
}

class Survey {
  readonly warnings: Warning[] = [];

  #say({ name }: Place, message: string): void {
    this.warnings.push(looseIssue("unknown", name || "the schema", message));
  }

  #checkModes(node: Node, { requiredIn }: AnyOptions): void {
    if (!Array.isArray(requiredIn?.except ?? requiredIn))
      this.#say(node.place, 'has a requiredIn with no list of modes: write ["production"] or { except: ["test"] }');
    else if (!mayBeUnset(node))
      this.#say(node.place, "has requiredIn, but is required in every mode: make it optional, or give it a default");
  }

  #checkOption(node: Node, role: Role | undefined, options: AnyOptions, key: string): void {
    const { place } = node;
    const given = place.options["~given"];
    const names = namesOf(node);
    // Only `group` takes a schema's options beside its own.
    const ofGroup = options === given || isVariable(node) || !place.parent ? undefined : given;
    // A composite has no flag, and a schema within a shape is named by its prefix.
    const isOurs = (key === "flag" && options.flag === false) || (key === "name" && "prefix" in options);
    if (!names.includes(key)) this.warnings.push(...unknownOptions({ [key]: true }, names, place.name || "the schema"));
    else if (role?.ignores.includes(key) && !isOurs)
      this.#say(place, `has ${key}, which does nothing on ${role.words}`);
    else if (key === "requiredIn") this.#checkModes(node, options);
    else if (ofGroup && key in ofGroup && OF_SCHEMA.includes(key))
      this.#say(place, `has ${key}, which does nothing on a group: use name, or a schema in its place`);
  }

  #checkOptions(node: Node, role: Role | undefined): void {
    const own = node.place.options;
    const options = role === FORM || role === BRANCH ? (own["~given"] ?? own) : own;
    const hasUsual = !role && isVariable(node);
    for (const key in options) {
      if (options[key as keyof AnyOptions] !== undefined && !(hasUsual && USUAL.includes(key)))
        this.#checkOption(node, role, options, key);
    }
  }

  visit(node: Node, role?: Role): void {
    if (node.inner) {
      this.visit(node.inner, role);
      return;
    }
    this.#checkOptions(node, role);
    if (isVariable(node)) {
      for (const form of node.forms ?? []) this.visit(form, FORM);
      if (node.items && !node.forms) this.visit(node.items.template, roleOfItem(node.items));
      if (node.content) this.visit(node.content, CONTENT);
    } else if (node.branches) for (const branch of node.branches.values()) this.visit(branch, BRANCH);
    else for (const member of node.members ?? []) this.visit(member);
  }
}

const known = /* @__PURE__ */ new WeakMap<Plan, readonly Warning[]>();

/** The warnings about the options in a schema. They are worked out once. */
export function idleOptions(plan: Plan): readonly Warning[] {
  const kept = known.get(plan);
  if (kept) return kept;
  const survey = new Survey();
  survey.visit(plan.root);
  known.set(plan, survey.warnings);
  return survey.warnings;
}
