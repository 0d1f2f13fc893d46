/** How a field's key becomes its part of a variable name. */
export type Naming = "snake" | "upper" | "preserve" | ((key: string) => string);

/** `poolSize` as `POOL_SIZE`. An acronym stays whole, with a plural or version: `TCP_HOSTS`, `ALLOWED_IPS`, `IPV6`. */
export function snakeCase(key: string): string {
  return key
    .replace(/[a-z]\d*(?=[A-Z])|[A-Z\d](?=[A-Z](?!s(?![a-z])|v\d)[a-z])/g, "$&_")
    .replace(/[-. ]/g, "_")
    .toUpperCase();
}

/** The function behind a `naming` option. */
export function renamer(naming: Naming = "snake"): (key: string) => string {
  if (typeof naming === "function") return naming;
  return naming === "snake" ? snakeCase : (key) => (naming === "upper" ? key.toUpperCase() : key);
}
