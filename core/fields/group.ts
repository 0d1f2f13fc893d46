import { ConfigError, SchemaError } from "../problems/error.ts";
import {
  type CommonOptions,
  type Field,
  field,
  type Infer,
  type Maybe,
  type Member,
  type Shape,
} from "../schema/field.ts";
import { bind, type Node, type Place } from "../schema/place.ts";
import { FAILED, now, type Run, report, validated } from "../schema/read.ts";
import type { StandardSchema } from "../schema/standard-schema.ts";
import { attempt, type Layer } from "../sources/layer.ts";
import { isPlain, tree } from "../sources/tree.ts";
import { describeRaw, scalar } from "./scalar.ts";
import { validatorType } from "./validator.ts";

/** Options of {@link group}. */
export interface GroupOptions<T, Optional extends boolean = boolean> extends CommonOptions<T, Optional> {
  /** The group adds no part to its members' names. */
  readonly inline?: boolean;
}

/** The field that a member of a shape stands for. */
export function toField(member: Member, key: string): Field<unknown> {
  if ((member as Field<unknown> | undefined)?.["~field"]) return member as Field<unknown>;
  if ((member as StandardSchema | undefined)?.["~standard"]) return scalar(validatorType(member as StandardSchema), {});
  if (isPlain(member)) return group(member as Shape);
  throw new SchemaError(`${key} is not a field, a shape or a validator: write it like string()`);
}

/** The layers that can hold a group's members. Parsed JSON under the group's own name becomes a layer too. */
export function openGroup(run: Run, place: Place, layers: readonly Layer[]): Layer[] {
  const { name, options, parent } = place;
  const opened: Layer[] = [];
  for (const layer of layers) {
    if (!layer.child) {
      opened.push(layer);
      const raw = layer.parsed && parent && !options.inline && attempt(() => layer.get(name, true));
      if (!isPlain(raw)) continue;
      opened.push(tree(raw, { origin: () => layer.origin(name) }));
      run.asked.add(name);
      continue;
    }
    // Only text can fail to expand, and text is the wrong shape here anyway.
    const raw = attempt(() => layer.get(name) ?? "") ?? "text";
    if (raw === "") continue;
    if (layer.typed || !options.inline) run.found++;
    if (typeof raw === "object" && !Array.isArray(raw)) opened.push(layer);
    else report(run, place, "invalid", `expected an object, got ${describeRaw(raw, true)}`, { name, layer });
  }
  return opened;
}

/** The layers as one member of a group sees them. A document may nest an inline group or not. */
export function enter(layers: readonly Layer[], { key, options }: Place): Layer[] {
  return layers.flatMap((layer) => {
    const child = layer.child ? layer.child(key as string) : layer;
    return (
      (options.inline && !layer.typed && !isPlain(child?.child && attempt(() => child.get(""))) ? layer : child) ?? []
    );
  });
}

/** The common case: a variable holds good text with nothing to trim. Anything else gives `undefined`, for `read` to sort out. */
function readQuickly(layers: readonly Layer[], name: string, parse: (text: string) => unknown): unknown {
  try {
    for (const layer of layers) {
      const raw = layer.child ? null : layer.get(name);
      if (typeof raw === "string") return raw && raw === raw.trim() ? parse(raw) : undefined;
      if (now(raw) !== undefined) break;
    }
  } catch {}
  return undefined;
}

function bindGroup(place: Place, fields: readonly [string, Field<unknown>][]): Node {
  const members = fields.map(([key, each]) => bind(place, key, each));
  // Copying a blank is quicker than adding keys one by one, and makes `__proto__` an ordinary key.
  const blank = Object.fromEntries(fields.map(([key]) => [key, undefined]));
  const steps = members.map((member) => {
    // A name that has been a key is interned, which spares a string-table lookup at each read.
    const [name = ""] = Object.keys({ __proto__: null, [member.place.name]: 0 });
    return { member, name, key: member.place.key as string, quick: member.quick };
  });
  return {
    place,
    read(run, given) {
      const { issues, found, deferred } = run;
      const start = issues.length;
      const mark = run.secrets.length;
      const layers = openGroup(run, place, given);
      const nested = layers.some((layer) => layer.child);
      const result: Record<string, unknown> = { ...blank };
      const watched = run.trace || run.derived;
      for (const { member, key, name, quick } of steps) {
        let value = quick && !watched ? readQuickly(layers, name, quick) : undefined;
        if (value !== undefined) {
          result[key] = value;
          run.found++;
          continue;
        }
        const before = issues.length;
        value = member.read(run, nested ? enter(layers, member.place) : layers);
        if (value !== FAILED) result[key] = value;
        else if (run.options.deferMissing && issues.slice(before).every(({ code }) => code === "missing")) {
          const own = issues.splice(before);
          run.deferred++;
          Object.defineProperty(result, key, {
            get() {
              throw new ConfigError(own);
            },
          });
        }
      }
      if (place.options.optional && run.found === found) {
        issues.length = start;
        run.deferred = deferred;
        return undefined;
      }
      if (issues.length > start) return FAILED;
      return run.deferred > deferred ? result : validated(run, place, result, mark);
    },
    write: (value, writer) => writer.members(place, members, value),
  };
}

/** A nested object with options. A plain shape is a group without any. */
export function group<S extends Shape, Optional extends boolean = false>(
  shape: S,
  options?: GroupOptions<Infer<S>, Optional>,
): Field<Maybe<Infer<S>, Optional>> {
  const fields = Object.entries(shape).map(([key, member]): [string, Field<unknown>] => [key, toField(member, key)]);
  return field(options, (place) => bindGroup(place, fields));
}
