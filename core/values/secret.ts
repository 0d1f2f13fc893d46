import { isPlain } from "../data/objects.ts";
import { isSecretValue, Secret } from "../data/secret.ts";
import { toField } from "../fields/shape.ts";
import { warnOfUnfollowedFile } from "../fields/unfollowed-file.ts";
import { SchemaError } from "../problems/error.ts";
import { type Field, field, type Infer, type Member } from "../schema/field.ts";
import type { Node, Place, Read, Writer } from "../schema/node.ts";
import { FAILED } from "../schema/read.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { report } from "../schema/report.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { string } from "./string.ts";

/** A `Secret` of `T`. An optional field stays optional on the outside. */
export type SecretOf<T> = undefined extends T ? Secret<Exclude<T, undefined>> | undefined : Secret<T>;

const ADVICE = "options go on the field within: write secret(string({ optional: true }))";

type MisplacedOptions = {
  [Key in "optional" | "default" | "description" | "name"]: { readonly [Given in Key]: typeof ADVICE };
}["optional" | "default" | "description" | "name"];

function looksLikeOptions(member: unknown): boolean {
  if (!isPlain(member) || member["~field"] || member["~standard"]) return false;
  return Object.values(member).some((value) => Object(value) !== value);
}

/** A typed layer holds a `Secret` where the inner field expects the value itself. */
function opened(layer: Layer): Layer {
  if (!layer.isTree || !isTyped(layer)) return layer;
  const value = layer.get();
  return isSecretValue(value) ? tree(value.reveal(), layer) : layer;
}

/** Whether the value under `validate` has something other than a `Secret` here. */
function holdsBareValue(layer: Layer): boolean {
  return layer.kind === "value" && layer.get() !== undefined && !isSecretValue(layer.get());
}

class SecretNode implements Node {
  readonly place: Place;
  readonly inner: Node;
  readonly isGroup: boolean;

  constructor(inner: Node) {
    this.place = inner.place;
    this.inner = inner;
    this.isGroup = !inner.place.namesTaken.has(inner.place.name);
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const hasValues = layers.some((layer) => layer.isTree && isTyped(layer));
    if (hasValues && layers.some(holdsBareValue)) return report(read, this.place, "invalid", "expected a Secret");
    if (this.isGroup)
      warnOfUnfollowedFile(read, this.place, layers, "is not read: for a file of JSON, write secret(file(shape))");
    const value = this.inner.read(read, hasValues ? layers.map(opened) : layers);
    return value === FAILED || value === undefined ? value : new Secret(value);
  }

  writeAbsent(writer: Writer): void {
    this.inner.writeAbsent?.(writer);
  }

  write(value: unknown, writer: Writer): void {
    if (!isSecretValue(value)) refuseToWrite("expected a Secret: wrap it in new Secret()");
    writer.node(this.inner, value.reveal());
  }
}

/** Options belong to the field within: write `secret(string({ optional: true }))`. This signature is only here to say so. */
export function secret(mistake: MisplacedOptions): never;
/**
 * Wraps a field's value, a string by default, so that it prints as `[redacted]`. Also reads `NAME_FILE`.
 *
 * @example
 * ```ts
 * import { secret, unmarshal } from "envcodec";
 *
 * const { token } = unmarshal({ token: secret() }, { TOKEN: "hush" });
 * String(token); // "[redacted]"
 * token.reveal(); // "hush"
 * ```
 */
export function secret<Inner extends Member = Field<string>>(member?: Inner): Field<SecretOf<Infer<NoInfer<Inner>>>>;
export function secret(member: Member | MisplacedOptions = string()): Field<unknown> {
  if (looksLikeOptions(member)) throw new SchemaError(ADVICE);
  const inner = toField(member as Member, "the field of a secret")["~field"];
  return field({ ...inner.options, sensitive: true }, (place) => new SecretNode(inner.bind(place)));
}
