/** `poolSize` as `POOL_SIZE`. An acronym stays whole, with a plural or version: `TCP_HOSTS`, `ALLOWED_IPS`, `IPV6`. */
export function snakeCase(key: string): string {
  return key
    .replace(/[a-z]\d*(?=[A-Z])|[A-Z\d](?=[A-Z](?!s(?![a-z])|v\d)[a-z])/g, "$&_")
    .replace(/[-. ]/g, "_")
    .toUpperCase();
}

/** A key without its case and word separators, so that `poolSize` matches `POOL-SIZE`. */
export function fold(key: string): string {
  return key.replace(/[-_. ]/g, "").toLowerCase();
}
