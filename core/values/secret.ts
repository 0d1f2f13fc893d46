import { isSecretValue, Secret } from "../data/secret.ts";
import { toField } from "../fields/group.ts";
import { type Field, field, type Infer, type Member } from "../schema/field.ts";
import type { Node, Place, Read, Writer } from "../schema/node.ts";
import { FAILED } from "../schema/read.ts";
import { refuse } from "../schema/refuse.ts";
import { report } from "../schema/report.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { string } from "./string.ts";

/** A `Secret` of `T`. An optional field stays optional on the outside. */
export type SecretOf<T> = undefined extends T ? Secret<Exclude<T, undefined>> | undefined : Secret<T>;

/** A typed layer holds a `Secret` where the inner field expects the value itself. */
function revealed(layer: Layer): Layer {
  if (!layer.isTree || !isTyped(layer)) return layer;
  const value = layer.get();
  return isSecretValue(value) ? tree(value.reveal(), layer) : layer;
}

/** Whether the value under `validate` has something other than a `Secret` here. */
function holdsBareValue(layer: Layer): boolean {
  return layer.kind === "value" && layer.get() !== undefined && !isSecretValue(layer.get());
}

class SecretNode implements Node {
  declare readonly place: Place;
  declare readonly inner: Node;

  constructor(inner: Node) {
    this.place = inner.place;
    this.inner = inner;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const hasValues = layers.some(isTyped);
    if (hasValues && layers.some(holdsBareValue)) return report(read, this.place, "invalid", "expected a Secret");
    const value = this.inner.read(read, hasValues ? layers.map(revealed) : layers);
    return value === FAILED || value === undefined ? value : new Secret(value);
  }

  write(value: unknown, writer: Writer): void {
    if (!isSecretValue(value)) refuse("expected a Secret: wrap it in new Secret()");
    writer.node(this.inner, value.reveal());
  }
}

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
export function secret<Inner extends Member = Field<string>>(member?: Inner): Field<SecretOf<Infer<NoInfer<Inner>>>> {
  const inner = toField(member ?? string(), "the field of a secret")["~field"];
  return field({ ...inner.options, sensitive: true }, (place) => new SecretNode(inner.bind(place)));
}
