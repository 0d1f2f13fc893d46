// The library's own notion of a credential, asked through what it would show.
import { env } from "./library.ts";

/** What the library shows in place of a secret. */
export const REDACTED = "[redacted]";

/** Whether the library hides any value under a name. */
export function isCredentialName(name: string): boolean {
  const [variable] = env.explain({ text: env.string({ name }) }, new Map([[name, "x"]])).variables;
  return variable?.value === REDACTED;
}

/** The part of a text that the library would hide under a name that gives no hint, such as a URL's password. */
export function credentialIn(text: string): string | undefined {
  if (text === "") return undefined;
  // An explanation cuts a long value short, perhaps before the credential. A default is masked alike, but shown whole.
  const shown = env.describe({ text: env.string({ default: text }) })[0]?.default ?? "";
  if (shown === text) return undefined;
  const parts = shown.split(REDACTED);
  const [before = "", after = ""] = [parts[0], parts.at(-1)];
  return text.slice(before.length, text.length - after.length);
}

/** Whether the library would hide a part of a text. */
export function holdsCredential(text: string): boolean {
  return credentialIn(text) !== undefined;
}
