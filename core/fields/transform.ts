import { copy } from "../data/copy.ts";
import { isPlain } from "../data/objects.ts";
import { revealed } from "../data/secret.ts";
import { textsWithin } from "../data/texts-within.ts";
import { rememberInput } from "../data/transformed.ts";
import { attempt } from "../problems/attempt.ts";
import { reasonOf } from "../problems/error.ts";
import { isMissing } from "../problems/issue.ts";
import { type Field, field } from "../schema/field.ts";
import type { Finding, Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import { membersOf, pathOf, possibleMembersOf } from "../schema/place.ts";
import { createFinding, FAILED } from "../schema/read.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { addCause, cleaned, report, warn } from "../schema/report.ts";
import { isHidden, secretsIn } from "../schema/secrecy.ts";
import { commit, fork, type Trial } from "../schema/trial.ts";
import { holds } from "../schema/variable.ts";
import { maskWords } from "../secrets/scrub.ts";
import type { Layer, TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { referencesIn } from "../text/substitute.ts";
import { type Conversion, converted } from "./conversion.ts";
import { chooseCall, type Offer } from "./feedback.ts";
import { asInput, holdsValue, laidOver, unshadowed } from "./given-results.ts";
import { givenPartOf, NO_INPUT } from "./no-input.ts";
import { putOff } from "./put-off.ts";

const UNCHECKED_DEFAULT =
  "has a default that is no valid input of its transform, so it is taken as the result: correct it, or give transform its inverse";

/** The texts of a result that no message may show: if a secret went in, all that did not come in openly. */
function secretsOf(read: Read, result: unknown, findings: readonly Finding[]): string[] {
  const isOpen = (finding: Finding): boolean => !secretsIn(read, [finding]).length;
  const open = findings.filter(isOpen);
  if (open.length === findings.length) return [];
  const known = new Set(open.flatMap(({ raw, value }) => textsWithin([raw, value])));
  return (attempt(() => textsWithin(result)) ?? []).filter((text) => !known.has(text));
}

class Transform implements Node {
  readonly place: Place;
  readonly inner: Node;
  /** The variables that the inner node declared. */
  readonly #variables: readonly Variable[];
  readonly #convert: Conversion;
  readonly #invert: Conversion | undefined;

  constructor(inner: Node, variables: readonly Variable[], convert: Conversion, invert: Conversion | undefined) {
    this.place = inner.place;
    this.inner = inner;
    this.#variables = variables;
    this.#convert = convert;
    this.#invert = invert;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const results = layers.filter(holdsValue).filter((layer) => !this.#isText(read, layer));
    return this.#readWith(read, layers, results);
  }

  /**
   * Whether a default is to be read as text. It may be, as `"30s"` is for a duration, unless the results are strings.
   * Only trying it tells. One that holds a reference is always text.
   */
  #isText(read: Read, layer: TreeLayer): boolean {
    const given = layer.get();
    if (layer.kind !== "default" || typeof given !== "string") return false;
    if (this.#variables.some(({ place }) => place.expand) && referencesIn(given).length) return true;
    const attempted = (part: (side: Read) => unknown): unknown =>
      fork(read, part, { "~untransformed": false, validate: false, deferMissing: false }).value;
    const value = revealed(attempted((side) => this.#readWith(side, [layer], [])));
    if (value !== FAILED && !Number.isNaN(value)) return typeof value !== "string";
    // It is no text of the input. With an inverse we can tell whether it is a result, or just a mistake.
    if (this.#invert) return attempted((side) => this.#check(side, layer)) !== given;
    warn(read, this.place, "invalid", UNCHECKED_DEFAULT);
    return false;
  }

  /** Reads some layers, of which `results` hold what the transform would give. */
  #readWith(read: Read, layers: readonly Layer[], results: readonly TreeLayer[]): unknown {
    const [highest] = results;
    if (highest?.kind === "value") return this.#check(read, highest);
    // Only the members of a group can stand beside what the sources give.
    const isWhole = !membersOf(this.inner).length || !isPlain(highest?.get());
    if (highest?.kind === "force" && isWhole) return this.#take(read, highest);

    const isResult = (layer: Layer | undefined): layer is TreeLayer => results.includes(layer as TreeLayer);
    const offered = layers.map((layer) => (isResult(layer) ? asInput(read, this.inner, layer) : layer));
    const input = this.#tryInput(read, offered);
    const below = (layer: TreeLayer): unknown =>
      layer.kind === "force" ? layer.get() : unshadowed(layer.get(), this.inner, input.findings);

    // If the given result shares no member with the input, and no source is above it, the function is not called.
    const standsAlone = highest && !offered[layers.indexOf(highest)] && below(highest) === highest.get();
    if (standsAlone && (isWhole || (input.value === FAILED && this.place.parent))) return this.#take(read, highest);
    if (!highest || input.value === FAILED) return this.#finish(read, input);
    if (read.options["~untransformed"]) {
      const value = commit(read, input);
      return highest.kind === "default" ? givenPartOf(value, this.place, input.findings) : value;
    }

    const first = fork(read, (side) => this.#finish(side, input));
    if (first.value === FAILED) return commit(read, first);
    // Whether a member of the input can be undefined is for its own field to say.
    const isOwn = (key: string): boolean => !possibleMembersOf(this.inner).some(({ place }) => place.key === key);
    const withGiven = (value: unknown): unknown =>
      results.reduceRight(
        (lower, layer) => laidOver(lower, below(layer), (key) => layer.kind === "force" && isOwn(key)),
        value,
      );
    const { trial, stale } = chooseCall({
      offered,
      input: input.value,
      first,
      isOfResult: (at) => isResult(layers[at]),
      call: (offer) => this.#tryResult(read, offer),
      withGiven,
    });
    if (stale !== undefined) this.#warnOfStale(read, highest, stale, trial === first);
    return withGiven(commit(read, trial));
  }

  /** Warns of a member that may not fit those which a layer gives. */
  #warnOfStale(read: Read, { kind }: TreeLayer, key: string, isFedBack: boolean): void {
    const member = this.#holdsSecret ? "another member" : key;
    const fate = isFedBack ? "may be wrong" : "does not follow from it";
    const message = `has a member in ${kind} that its transform changes, so ${member} ${fate}: give that too, or set the variables`;
    warn(read, this.place, "invalid", message);
  }

  #tryInput(read: Read, layers: Offer): Trial {
    // The function needs all of its input, so under `deferMissing` it is the whole result that is put off.
    const strict = read.options["~untransformed"] ? undefined : { deferMissing: false };
    const present = layers.filter((layer) => layer !== undefined);
    return fork(read, (side) => this.inner.read(side, present), strict);
  }

  /** Commits an input, and gives the result. */
  #finish(read: Read, input: Trial): unknown {
    // A member is put off by its group. A whole schema has none.
    const mayWait = read.options.deferMissing && !this.place.parent && !read.assumed;
    if (input.value === FAILED && mayWait && input.issues.every(isMissing)) return putOff(read, this.place, input);
    const start = read.findings.length;
    const value = commit(read, input);
    return value === FAILED || read.options["~untransformed"] ? value : this.#apply(read, value, start);
  }

  #tryResult(read: Read, layers: Offer): Trial {
    return fork(read, (side) => this.#finish(side, this.#tryInput(side, layers)), { deferMissing: false });
  }

  #apply(read: Read, input: unknown, start: number, assumed: unknown = read.assumed?.get(this.#key)): unknown {
    const findings = read.findings.slice(start);
    const [first] = findings;
    try {
      const result = converted(read, this.place, this.#convert, input, assumed);
      rememberInput(result, input);
      const secrets = (): string[] => [...(first?.derived?.secrets() ?? []), ...secretsOf(read, result, findings)];
      // The finding of an unset variable is shared between reads, so it is replaced rather than changed.
      if (first) read.findings[start] = { ...first, derived: { place: this.place, secrets } };
      return result;
    } catch (thrown) {
      const message = cleaned(read, reasonOf(thrown, "invalid").message || "is not valid", findings);
      report(read, this.place, "invalid", message, first?.variable.name === this.place.name ? first : undefined);
      return addCause(read, this.place, thrown, findings);
    }
  }

  /** A finished result stands for every variable that it would have been made from. */
  #take(read: Read, layer: TreeLayer): unknown {
    const result = copy(layer.get());
    if (layer.kind !== "default") read.isSet = true;
    if (read.options["~untransformed"])
      return layer.kind === "default" && !this.#invert ? NO_INPUT : this.#readInverse(read, layer);
    const derived = { place: this.place, secrets: () => (this.#holdsSecret ? textsWithin(result) : []) };
    for (const variable of this.#variables)
      read.findings.push({ ...createFinding(variable, [layer]), layer, raw: result, derived });
    return result;
  }

  /** Under `validate`, a result can be judged only by the input that it would come from. */
  #check(read: Read, layer: TreeLayer): unknown {
    if (layer.get() === NO_INPUT) return NO_INPUT;
    if (read.options["~untransformed"]) return this.inner.read(read, [layer]);
    if (!this.#invert) return layer.get();
    const checked = this.#readInverse(read, layer);
    return checked === FAILED ? FAILED : this.#apply(read, checked, read.findings.length, layer.get());
  }

  /** What tells its result from any variable's value, and from the result of a transform within it. */
  get #key(): string {
    return `${this.inner instanceof Transform ? this.inner.#key : pathOf(this.place).join()}\0`;
  }

  get #holdsSecret(): boolean {
    return this.#variables.some((variable) => holds(variable, isHidden));
  }

  #inputOf(result: unknown): unknown {
    if (!this.#invert) refuseToWrite("its transform has no inverse: give transform a third argument");
    try {
      return this.#invert(result);
    } catch (thrown) {
      const reason = this.#holdsSecret ? "" : `: ${reasonOf(thrown, "invalid").message}`;
      return refuseToWrite(`the inverse of its transform failed${reason}`);
    }
  }

  /** Reads the input that a layer's result would come from. */
  #readInverse(read: Read, layer: TreeLayer): unknown {
    let input: unknown;
    try {
      input = this.#inputOf(layer.get());
    } catch (thrown) {
      return report(read, this.place, "invalid", maskWords(reasonOf(thrown, "invalid").message));
    }
    return this.inner.read(read, [tree(input, layer)]);
  }

  write(value: unknown, writer: Writer): void {
    writer.assume(this.#key, value);
    writer.node(this.inner, writer.isUntransformed ? value : this.#inputOf(value));
  }

  writeAbsent(writer: Writer): void {
    this.inner.writeAbsent?.(writer);
  }
}

/** The field whose value `convert` computes from that of another. */
export function transformed<T>(inner: Field<unknown>, convert: Conversion, invert: Conversion | undefined): Field<T> {
  const { options, bind } = inner["~field"];
  return field(options, (place) => {
    const before = place.siblings.length;
    const node = bind(place);
    return new Transform(node, place.siblings.slice(before), convert, invert);
  });
}
