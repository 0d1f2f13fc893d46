import { isPlain } from "../data/objects.ts";
import { ConfigError, SchemaError } from "../problems/error.ts";
import { isMissing } from "../problems/issue.ts";
import { type Field, field, type Member, type Shape } from "../schema/field.ts";
import type { Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import { bindMember } from "../schema/place.ts";
import { FAILED } from "../schema/read.ts";
import type { StandardSchema } from "../schema/standard-schema.ts";
import { validated } from "../schema/validated.ts";
import type { Layer } from "../sources/layer.ts";
import { scalar } from "./scalar.ts";
import { layersOfGroup, readMember } from "./sections.ts";
import { validatorType } from "./validator.ts";

function spreadError(): SchemaError {
  return new SchemaError("a schema or field cannot be spread into a shape: spread its shape, or nest it under a key");
}

/** The field that a member of a shape stands for. */
export function toField(member: Member, key: string): Field<unknown> {
  const isValidator = (member as StandardSchema | undefined)?.["~standard"];
  if ((member as Field<unknown> | undefined)?.["~field"]) {
    // A schema has a symbol of its own beside its three keys, so that a spread of two schemas has one too many.
    if (Reflect.ownKeys(member).length > (isValidator ? 4 : 1)) throw spreadError();
    return member as Field<unknown>;
  }
  if (isValidator) return scalar(validatorType(member as StandardSchema), {});
  if (isPlain(member)) return shapeField(member as Shape);
  const fix = Array.isArray(member) ? "ArkType's default and optional as standard(type, options)" : "it like string()";
  throw new SchemaError(`${key} is not a field, a shape or a validator: write ${fix}`);
}

/**
 * Under `deferMissing`, a member that is only missing takes its issues along, and throws them when it is used.
 * That goes for a missing key too, since a build often has none.
 */
function defer(read: Read, result: object, key: string, firstIssue: number): void {
  if (!read.options.deferMissing || !read.issues.slice(firstIssue).every(isMissing)) return;
  const issues = read.issues.splice(firstIssue);
  read.deferred++;
  Object.defineProperty(result, key, {
    get() {
      throw new ConfigError(issues);
    },
  });
}

class Group implements Node {
  declare readonly place: Place;
  declare readonly keys: readonly string[];
  declare readonly members: readonly Node[];
  /** Each member's fixed default, if it has one. It is looked up at the first read, when the defaults are settled. */
  declare usual: readonly unknown[];
  /**
   * Every key with its usual value. Filling in a copy suits `__proto__`, and makes an ordinary read 6% quicker than
   * adding keys does. Setting only what differs takes off 3% more.
   */
  declare blank: Record<string, unknown> | undefined;

  constructor(place: Place, keys: readonly string[], fields: readonly Field<unknown>[]) {
    this.place = place;
    this.keys = keys;
    this.members = keys.map((key, at) => bindMember(place, key, fields[at] as Field<unknown>));
    this.usual = [];
    this.blank = undefined;
  }

  read(read: Read, outer: readonly Layer[]): unknown {
    const { issues, deferred } = read;
    const firstIssue = issues.length;
    const start = read.findings.length;
    const result = this.#readMembers(read, layersOfGroup(read, this.place, outer));
    if (issues.length > firstIssue) return FAILED;
    return read.deferred > deferred ? result : validated(read, this.place, result, start);
  }

  #readMembers(read: Read, layers: readonly Layer[]): object {
    const { keys, members } = this;
    const { issues } = read;
    const hasTrees = layers.some((layer) => layer.isTree);
    if (!this.blank) {
      this.usual = members.map((member) => (member as Variable).whenUnset?.value);
      this.blank = Object.fromEntries(keys.map((key, at) => [key, this.usual[at]]));
    }
    const { usual } = this;
    const result = { ...this.blank };
    for (let at = 0; at < members.length; at++) {
      const member = members[at] as Node;
      const firstIssue = issues.length;
      const value = hasTrees ? readMember(read, member, layers) : member.read(read, layers);
      if (value === FAILED) defer(read, result, keys[at] as string, firstIssue);
      else if (!Object.is(value, usual[at])) result[keys[at] as string] = value;
    }
    return result;
  }

  write(value: unknown, writer: Writer): void {
    writer.members(this.place, this.members, value);
  }
}

/** The field of a shape: an object with one member for each key. */
export function shapeField<T>(shape: Shape): Field<T> {
  if (shape["~field"]) throw spreadError();
  const keys = Object.keys(shape);
  const fields = keys.map((key) => toField(shape[key] as Member, key));
  return field({}, (place) => new Group(place, keys, fields));
}
