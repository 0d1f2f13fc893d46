/** What stands in for a value that is never shown. */
export const REDACTED = "[redacted]";

const CREDENTIAL =
  /(?<!BY|COM)PASS(W|PHRASE|CODE|_|$)|.PWD|_PW$|JWT$|WEBHOOK_URL|SECRET|(?<!MAX_)TOKEN|CREDENTIAL|PRIVATE|(?<!<|MON|HOT)(KEYS?|SALT|DSN)(?![A-Z])|AUTH($|ORIZ)/i;

/** Whether a name suggests that its value is a credential. */
export function isCredential(name: string): boolean {
  return CREDENTIAL.test(name);
}

/** Escapes control characters, and those that reorder text on a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Hides the passwords of URLs and connection strings, even malformed ones, and adds them to `found`. */
export function maskPasswords(text: string, found?: string[]): string {
  const hide = (_: string, before: string, password: string): string => {
    found?.push(password);
    return before + REDACTED;
  };
  // Cutting at the last @ first lets the pattern run to the end without backtracking.
  const at = Math.max(text.lastIndexOf("@"), 0);
  const masked = text.slice(0, at).replace(/(:\/\/[^:/\s]*:|^[^:/\s]*:(?!\/\/|\s))(.*)/s, hide) + text.slice(at);
  return masked.replace(
    /((?:password|passphrase|pwd|secret|token|key|authorization)(?:=|": ?")|bearer )([^&;]*)/gi,
    hide,
  );
}

/** A value as messages show it: without passwords, and short. */
export function shorten(text: string, length: number = 60): string {
  const masked = maskPasswords(text);
  return masked.length > length ? `${masked.slice(0, length)}...` : masked;
}

/**
 * Cleans a message that someone else wrote. Parsers quote their input cut, escaped or in another case,
 * so a token goes when it shares a whole word, or four characters in a row, with a secret.
 */
export function scrub(message: string, secrets: readonly string[]): string {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d\xc0-\uffff]+/g) ?? [];
  const known = ` ${wordsOf(secrets.join(" ")).join(" ")} `;
  const leaks = (word: string): boolean =>
    known.includes(` ${word} `) || [...word.slice(3)].some((_, at) => known.includes(word.slice(at, at + 4)));
  // A secret of punctuation alone has no words to recognise it by.
  const exact = secrets.filter((secret) => /[^\w\s]/.test(secret));
  return shorten(
    exact.reduce((text, secret) => text.replaceAll(secret, REDACTED), message),
    300,
  ).replace(/\S+/g, (token) => (wordsOf(token).some(leaks) ? REDACTED : token));
}
