import { createRequire } from "node:module";
import type * as Ciphers from "envcodec/encryption";
import { env } from "../library.ts";
import { note } from "../output.ts";
import { findPublicKey, isCiphertext, isPrivateKeyName, KEYS_FILE, needsEncrypting } from "./names.ts";
import { refuse, refusing } from "./problem.ts";

/** The ciphers are loaded only for a file that is encrypted, and within a write that cannot wait for an import. */
function encrypt(text: string, publicKey: string): string {
  const { encryption } = createRequire(import.meta.url)("envcodec/encryption") as typeof Ciphers;
  return encryption.encrypt(text, publicKey);
}

/** A text with some names set. If it has a public key, their values are encrypted with it. */
export function setValues(path: string, text: string, values: ReadonlyMap<string, string>): string {
  const entries = env.scanDotenv(text, { label: path });
  const publicKey = findPublicKey(path, entries);
  if (!publicKey && entries.some(({ value }) => isCiphertext(value)))
    note(`Warning: ${path} has no public key, so the new value is not encrypted: run envcodec encrypt.`, "yellow");

  function stored(name: string, value: string): string {
    // Ciphertext may be pasted in. A password that only starts like it would be stored in plain view.
    if (publicKey && isCiphertext(value) && !/^encrypted:[\w+/=]{130,}$/.test(value))
      refuse(path, undefined, `cannot hold that ${name}: it starts with "encrypted:", but is no whole ciphertext`);
    if (!publicKey || !needsEncrypting(name, value)) return value;
    if (isPrivateKeyName(name)) refuse(path, undefined, `is no place for ${name}: put it in ${KEYS_FILE}`);
    return refusing(path, publicKey, "cannot be used", () => encrypt(value, publicKey.value));
  }
  const changes = new Map([...values].map(([name, value]) => [name, stored(name, value)]));
  return env.editDotenv(text, changes, { label: path });
}
