import { isSecretValue, Secret } from "../data/secret.ts";
import { toField } from "../fields/group.ts";
import { type Field, field, type Infer, type Member } from "../schema/field.ts";
import { FAILED, report } from "../schema/read.ts";
import { refuse } from "../schema/writer.ts";
import type { Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";
import { string } from "./string.ts";

/** A `Secret` of `T`. An optional field stays optional on the outside. */
export type SecretOf<T> = undefined extends T ? Secret<Exclude<T, undefined>> | undefined : Secret<T>;

function revealed(layer: Layer): Layer {
  const value = layer.typed && layer.get("");
  return isSecretValue(value) ? typedTree(value.reveal(), layer.origin("").label, layer.literal) : layer;
}

/** Wraps a field's value, a string by default, so that it prints as `[redacted]`. Also reads `NAME_FILE`. */
export function secret<Inner extends Member = Field<string>>(member?: Inner): Field<SecretOf<Infer<NoInfer<Inner>>>> {
  const inner = toField(member ?? string(), "the field of a secret")["~field"];
  return field({ ...inner.options, sensitive: true }, (place) => {
    const node = inner.bind(place);
    return {
      place,
      read(run, layers) {
        const given = run.strict ? layers[0]?.get("") : undefined;
        if (given !== undefined && !isSecretValue(given)) return report(run, place, "invalid", "expected a Secret");
        const value = node.read(run, layers.map(revealed));
        return value === FAILED || value === undefined ? value : new Secret(value);
      },
      write: (value, writer) =>
        writer.node(node, isSecretValue(value) ? value.reveal() : refuse("expected a Secret: wrap it in new Secret()")),
    };
  });
}
