import { fail, reasonOf } from "../problems/error.ts";
import type { Limits } from "../problems/limits.ts";
import type { Source } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { firstText } from "../sources/view.ts";
import { checkSize } from "../text/encoding.ts";
import { substitute } from "../text/substitute.ts";
import { applyUnset, type UnsetRule } from "../text/unset.ts";

/** Options of {@link expand} and {@link expanding}. */
export interface ExpandOptions {
  /** What a reference to an unset name becomes. By default it is empty, except that `expanding` keeps a bare `$A`. */
  readonly unset?: UnsetRule | undefined;
  readonly limits?: Limits | undefined;
}

/** Replaces `$A`, `${A}`, `${A:-x}` and the like in one text. The source's values are used as they are. */
export function expand(text: string, source: Source, { unset = "empty", limits }: ExpandOptions = {}): string {
  const layers = toLayers(source);
  checkSize(text.length, "text", limits);
  try {
    return substitute(text, {
      lookup: (name, bare) => firstText(layers, name, bare),
      unset: (name, bare) => applyUnset(unset, name, bare),
      budget: { expanded: 0 },
      limits,
    });
  } catch (thrown) {
    const { code, message, name } = reasonOf(thrown, "source");
    return fail(code, name || "text", message);
  }
}
