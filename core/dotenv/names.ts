// Which names a `.env` file can hold: those of dotenv, Docker Compose, .NET (`Logging:Level`) and Spring (`hosts[0].name`).
let pattern: RegExp | undefined;

/** Where the name that starts at an offset ends. That is the offset itself if none does. */
export function endOfName(text: string, from: number): number {
  // biome-ignore lint/complexity/useRegexLiterals: as a literal, its Unicode tables would be built at every import
  pattern ??= new RegExp(
    "[\\p{L}\\w.-](?:[\\p{L}\\p{M}\\w.-]|:(?=[\\p{L}\\w])|\\[[\\w.-]{0,99}\\]|\\(x86\\)){0,999}",
    "uy",
  );
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** Whether a text is a name that a `.env` file can hold. */
export function isDotenvName(name: string): boolean {
  return /^[\w.-]+$/.test(name) || (name !== "" && endOfName(name, 0) === name.length);
}

/** Whether a shell, and so systemd, takes a text as a name. */
export function isShellName(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name);
}

/** Whether Docker Compose takes a text as a name. */
export function isComposeName(name: string): boolean {
  return isDotenvName(name) && !/[:(]/.test(name);
}
