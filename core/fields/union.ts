import { difference } from "../data/difference.ts";
import { revealed } from "../data/secret.ts";
import { attempt } from "../problems/attempt.ts";
import { SchemaError } from "../problems/error.ts";
import {
  type Defaulted,
  type Definition,
  type Field,
  field,
  type Infer,
  type Maybe,
  type Member,
} from "../schema/field.ts";
import { absent, search, searchDefault } from "../schema/find.ts";
import type { Finding, Found, Items, Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import type { AnyOptions, FieldOptions } from "../schema/options.ts";
import { withOptions } from "../schema/place.ts";
import { createFinding, FAILED, isFinished } from "../schema/read.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { reportRejected } from "../schema/report.ts";
import { isKept } from "../schema/secrecy.ts";
import { commit, commitAbsent, fork, type Trial } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import { DeclaredVariable } from "../schema/variable.ts";
import type { Layer, TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { toField } from "./shape.ts";

/** One way to read a union's variable. The node may wrap the variable, as a secret or a transform does. */
interface Form {
  readonly node: Node;
  readonly variable: Variable;
}

/** The options that are about the variable, whatever form it has. They are the union's alone. */
export const OF_UNION = [
  "default",
  "defaultByMode",
  "optional",
  "requiredIn",
  "aliases",
  "deprecatedAliases",
  "deprecated",
] as const;

function bindForm(place: Place, { options: own, bind }: Definition): Form {
  const { siblings, namesTaken, name, options } = place;
  const shared = Object.fromEntries(OF_UNION.map((option) => [option, options[option]]));
  const before = siblings.length;
  const formPlace = withOptions(place, { ...options, validate: undefined, ...own, ...shared, "~given": own });
  // What an unset variable comes to is for the union to say. Its default is a result, and no form's input.
  const node = bind({ ...formPlace, default: undefined, defaultByMode: undefined, optional: false });
  // The union is the one variable that its schema knows of.
  const [variable, other] = siblings.splice(before);
  namesTaken.delete(name);
  if (variable?.name !== name || other || variable.parts)
    throw new SchemaError(`each form of the union ${name} must read that one variable: for objects, use variant`);
  return { node, variable };
}

/** Some forms in words, joined by "or". A single choice is just its name. */
function inWords(forms: readonly Variable[], key: "type" | "expected"): string {
  const wordsOf = (form: Variable): string =>
    form.valueType?.choices?.length === 1 ? String(form.valueType.choices[0]) : form[key];
  const unique = [...new Set(forms.map(wordsOf))];
  return unique.join(unique.some((each) => each.includes(",")) ? "; or " : " or ");
}

class Union extends DeclaredVariable {
  readonly type: string;
  readonly expected: string;
  readonly forms: readonly Variable[];
  readonly items: Items | undefined;
  readonly #forms: readonly Form[];

  constructor(place: Place, forms: readonly Form[]) {
    super(place);
    this.#forms = forms;
    this.forms = forms.map(({ variable }) => variable);
    this.type = inWords(this.forms, "type");
    this.expected = inWords(this.forms, "expected");
    this.items = this.forms.find(({ items }) => items)?.items;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const trials = this.#tryForms(read, layers);
    if (trials.some(hasLayer)) return this.#choose(read, trials);
    const fallback = fork(read, (side) => searchDefault(side, this));
    if (fallback.value === FAILED) return commit(read, fallback);
    if (fallback.value) return this.#readDefault(read, fallback.value);
    // A validator may have a default of its own.
    if (trials.some(({ value }) => value !== FAILED)) return this.#choose(read, trials);
    commitAbsent(read, trials[0] as Trial);
    return absent(read, { ...createFinding(this, layers), doubt: trials[0]?.findings[0]?.doubt });
  }

  #tryForms(read: Read, layers: readonly Layer[]): Trial[] {
    const trials: Trial[] = [];
    for (const { node } of this.#formsFor(read, layers)) {
      const trial = fork(read, (side) => node.read(side, layers));
      trials.push(trial);
      if (isFaithful(trial)) break;
    }
    return trials;
  }

  #choose(read: Read, trials: readonly Trial[]): unknown {
    const start = read.findings.length;
    const chosen = trials.find(isFaithful) ?? trials.find(({ value }) => value !== FAILED);
    if (!chosen) return this.#refuse(read, trials);
    const value = commit(read, chosen);
    return chosen.deferred ? value : validated(read, this.place, value, start, chosen.findings[0]);
  }

  /** The forms meet the default as one more layer, just as they meet `base`. */
  #readDefault(read: Read, found: Found): unknown {
    const layer = tree(found.layer.get(this.name), {
      ...(found.layer as TreeLayer),
      isSecret: () => isKept(read, found),
    });
    const asDefault = (trial: Trial): Trial => {
      const findings = trial.findings.map((each, at) => (at ? each : { ...each, inputs: found.inputs }));
      return { ...trial, findings, isSet: false };
    };
    return this.#choose(read, this.#tryForms(read, [layer]).map(asDefault));
  }

  /** Where variables name items above any whole value, only a list or map can be meant. */
  #formsFor(read: Read, layers: readonly Layer[]): readonly Form[] {
    if (!this.items) return this.#forms;
    const { value: whole } = fork(read, (side) => search(side, this, layers));
    const above = {
      ...read,
      layers: typeof whole === "object" ? layers.slice(0, layers.indexOf(whole.layer)) : layers,
    };
    const named = this.#forms.filter(({ variable }) => attempt(() => variable.items?.named(above).length));
    return named.length ? named : this.#forms;
  }

  /** Reports that no form reads the input: in the words of the form that came closest, or in one issue that names them all. */
  #refuse(read: Read, trials: readonly Trial[]): typeof FAILED {
    const first = trials[0] as Trial;
    const own = { ...(first.findings[0] as Finding), variable: this };
    // Items under their own names can be of one form only.
    const isNamed = trials.length < this.#forms.length || !own.layer;
    const telling = trials.find(isUnreadable) ?? trials.find(isClose) ?? (isNamed ? first : undefined);
    commit(read, telling ?? { ...first, issues: [] });
    return telling ? FAILED : reportRejected(read, own, "");
  }

  format(value: unknown): string {
    const texts = this.forms.map((form) => attempt(() => form.format?.(value as never)));
    const readsBack = (text: string | undefined, at: number): boolean =>
      text !== undefined &&
      !difference(
        value,
        attempt(() => this.forms[at]?.parse?.(text, { doubt: undefined })),
      );
    return texts.find(readsBack) ?? String(value);
  }

  write(value: unknown, writer: Writer): void {
    const forms = this.#forms.filter(({ node }) => writer.suits(node, value));
    if (!forms[0]) refuseToWrite(`expected ${this.expected}`);
    if (writer.isInTree) writer.node(forms[0].node, value);
    else
      writer.choose(
        this,
        value,
        forms.flatMap((form) => this.#waysToWrite(form, value)),
      );
  }

  #waysToWrite({ node, variable }: Form, value: unknown): ((writer: Writer) => void)[] {
    const asUsual = (into: Writer): void => into.node(node, value);
    // A list of one may look like a form that comes before it, which JSON never does.
    const asJson = (into: Writer): void => into.put(this.place, JSON.stringify(into.tree(node, value, "json")));
    return variable.items ? [asUsual, asJson] : [asUsual];
  }
}

/** Whether any layer had something for a form. */
function hasLayer({ isSet, findings }: Trial): boolean {
  return isSet || findings.some(({ layer }) => layer);
}

/** Whether a form read the input. A finished value must also stay as it is, though the number 1 would make a boolean. */
function isFaithful({ findings: [own], value }: Trial): boolean {
  if (value === FAILED || !own) return value !== FAILED;
  if (isFinished(own)) return !difference(own.raw, revealed(value));
  // A transform takes any default text for a result, so a form that can read the text comes first.
  return !own.derived || own.value !== undefined || !own.layer;
}

/** Whether the text could not be had, which is no fault of any form. */
function isUnreadable({ issues }: Trial): boolean {
  return issues.some(({ code }) => code === "source" || code === "limit");
}

/** Whether a form took the text, and only then refused one of its items or its value. */
function isClose({ findings }: Trial): boolean {
  return findings.some(({ value }) => value !== undefined);
}

/**
 * One variable that may have several forms. The value is that of the first form which reads it.
 *
 * @example
 * ```ts
 * import { boolean, int, ip, list, union, unmarshal } from "envcodec";
 *
 * const trustProxy = union([int(), boolean(), list(ip({ cidr: true }))], { default: false });
 * unmarshal({ trustProxy }, { TRUST_PROXY: "10.0.0.0/8" }); // { trustProxy: ["10.0.0.0/8"] }
 * ```
 */
export function union<
  Forms extends readonly [Member, ...Member[]],
  Optional extends boolean = false,
  Default = unknown,
>(
  forms: Forms,
  options?: FieldOptions<NoInfer<Infer<Forms[number]>>, Optional> & Defaulted<Default>,
): Field<Maybe<Infer<Forms[number]>, Optional, Default>> {
  if (!Array.isArray(forms) || !forms.length) throw new SchemaError("union needs a list of forms");
  const definitions = forms.map((form) => toField(form, "a form of a union")["~field"]);
  // A text that one form refuses may have been meant for the secret one.
  const sensitive =
    definitions.some((each) => each.options.sensitive) || (options as AnyOptions | undefined)?.sensitive;
  return field(
    { ...options, sensitive },
    (place) =>
      new Union(
        place,
        definitions.map((each) => bindForm(place, each)),
      ),
  );
}
