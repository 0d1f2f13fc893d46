import { isPlain } from "../data/objects.ts";
import { revealed } from "../data/secret.ts";
import { SchemaError } from "../problems/error.ts";
import { isMissing } from "../problems/issue.ts";
import { isRequiredNow } from "../schema/lookup.ts";
import type { Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import { membersOf, possibleMembersOf } from "../schema/place.ts";
import { FAILED } from "../schema/read.ts";
import { commit, commitAbsent, fork, type Trial } from "../schema/trial.ts";
import type { Layer } from "../sources/layer.ts";
import { giveReason, modeReasonOf, stateOf } from "./reasons.ts";
import { layersOfGroup, layersOfMember, readMember } from "./sections.ts";

/** Steps into the keys of some members, so that a document does not call them unknown. Nothing is read. */
function passOver(members: readonly Node[], layers: readonly Layer[]): void {
  for (const member of members) {
    const own = layersOfMember(member.place, layers);
    if (member.place.options.inline) passOver(possibleMembersOf(member), own);
  }
}

function isCollection(node: Node): boolean {
  return node.inner ? isCollection(node.inner) : !!(node as Variable).items;
}

/** Whether a switch's value leaves its group off: it is unset, `false` or empty. An object that `isChosen` is never empty. */
function isOff(held: unknown, isChosen: boolean = false): boolean {
  const value = revealed(held) ?? false;
  const isContainer = !isChosen && (Array.isArray(value) || isPlain(value));
  return value === false || value === "" || (isContainer && !Object.keys(value).length);
}

/** A group or variant that is `undefined`, and reads nothing else, unless one of its members switches it on. */
export class Switched implements Node {
  readonly place: Place;
  readonly inner: Node;
  readonly #switch: Node;

  constructor(inner: Node, key: string) {
    const member = membersOf(inner).find(({ place }) => place.key === key);
    if (!member) throw new SchemaError(`when names ${key}, which is no member of ${inner.place.key ?? "the group"}`);
    this.place = inner.place;
    this.inner = inner;
    this.#switch = member;
  }

  read(read: Read, outer: readonly Layer[]): unknown {
    const section = fork(read, (side) => layersOfGroup(side, this.place, outer));
    const readSwitch = (side: Read): unknown => readMember(side, this.#switch, section.value);
    // Whether the group is on does not depend on who asks for the values from before their transforms.
    const trial = fork(read, readSwitch, { "~untransformed": false });
    const isChosen = trial.isSet && !isCollection(this.#switch);
    if (trial.value !== FAILED && !isOff(trial.value, isChosen)) return this.#readOn(read, outer, trial);

    passOver(possibleMembersOf(this.inner), commit(read, section));
    const isRequired = isRequiredNow(read, this.#switch.place) || isRequiredNow(read, this.place);
    giveReason(trial.issues, 0, () => modeReasonOf(read, this.place));
    if (!trial.isSet && trial.issues.every(isMissing) && !isRequired) commitAbsent(read, trial);
    else if (commit(read, trial) === FAILED) return FAILED;
    return section.issues.length ? FAILED : undefined;
  }

  #readOn(read: Read, layers: readonly Layer[], { findings }: Trial): unknown {
    const firstIssue = read.issues.length;
    const value = this.inner.read(read, layers);
    // A variant gives its tag as the reason itself.
    if (!this.inner.branches) giveReason(read.issues, firstIssue, () => stateOf(read, findings[0]));
    return value;
  }

  write(value: unknown, writer: Writer): void {
    this.inner.write(value, writer);
  }

  writeAbsent(writer: Writer): void {
    const { key, default: fallback, options } = this.#switch.place;
    if (!isOff(fallback) || options.defaultByMode)
      writer.members(this.place, [this.#switch], { [key as string]: false });
  }
}
