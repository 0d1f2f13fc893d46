import type { Variable } from "../schema/node.ts";

/** The types whose values are too few, or too plain, to be a credential. */
const HARMLESS_TYPE = /^(boolean|duration|port|byte size|date|one of .*)$/;

/** Whether a good value of a variable may be shown though its name, such as `TOKEN_TTL`, looks like a credential's. */
export function isHarmless({ type, place, parse }: Variable): boolean {
  return !!parse && !place.sensitive && !place.isInFile && HARMLESS_TYPE.test(type);
}
