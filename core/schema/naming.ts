import { snakeCase } from "../text/case.ts";

/** How a field's key becomes its part of a variable name. */
export type Naming = "snake" | "lower" | "upper" | "preserve" | ((key: string) => string);

/** How a schema names its variables. */
export interface NamingOptions {
  /** Starts every name. `app`, `APP` and `APP_` are the same. */
  readonly prefix?: string | undefined;
  /** Joins the parts of a name. Default: `_`. */
  readonly separator?: string | undefined;
  /** Default: `"snake"`, which turns `poolSize` into `POOL_SIZE`. `"lower"` gives `pool_size`, and a prefix in lower case. */
  readonly naming?: Naming | undefined;
}

/** A part of a name, in lower case if that is the naming. */
export function inCaseOf(naming: Naming | undefined, part: string): string {
  return naming === "lower" ? part.toLowerCase() : part;
}

/** A key as its part of a name. */
export function rename(key: string, naming: Naming = "snake"): string {
  if (typeof naming === "function") return naming(key);
  if (naming === "snake" || naming === "lower") return inCaseOf(naming, snakeCase(key));
  return naming === "upper" ? key.toUpperCase() : key;
}

/** A prefix as it starts a name. Where keys are not put into one case, it is also read as it was written. */
export function prefixNames({ prefix = "", separator = "_", naming }: NamingOptions): [name: string, written?: string] {
  const written = prefix.endsWith(separator) ? prefix.slice(0, -separator.length) : prefix;
  const name = inCaseOf(naming, written && snakeCase(written).replace(/_$/, ""));
  return name !== written && (naming === "preserve" || typeof naming === "function") ? [name, written] : [name];
}
