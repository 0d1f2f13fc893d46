import { existsSync } from "node:fs";
import { basename } from "node:path";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { encryption } from "../../encryption/encryption.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { updateDotenv } from "../../load/dotenv-files.ts";
import { Failure } from "../terminal/output.ts";
import { type Assignment, splitText } from "./assignments.ts";
import { findPublicKey, KEYS_FILE, privateKeyNameFor, publicKeyNameFor } from "./names.ts";
import { keysFileFor, privateKeysFor } from "./private-keys.ts";
import { refuse, refusing } from "./problem.ts";

/** The text of a `.env` file that is encrypted, or is about to be. */
export class EncryptedFile {
  readonly path: string;
  readonly assignments: readonly Assignment[];
  /** The assignment of its public key, if it has one. */
  readonly publicKey: Assignment | undefined;
  readonly publicKeyName: string;
  readonly privateKeyName: string;
  readonly #head: string;
  #privateKeys: string[] | undefined;

  constructor(path: string, text: string) {
    const { head, assignments } = splitText(text, path);
    this.path = path;
    this.#head = head;
    this.assignments = assignments;
    this.publicKey = findPublicKey(path, assignments);
    this.publicKeyName = this.publicKey?.name ?? publicKeyNameFor(path);
    this.privateKeyName = privateKeyNameFor(this.publicKeyName);
  }

  /** Every private key at hand, its own first. A file that was renamed or merged may need another's. */
  get privateKeys(): string[] {
    this.#privateKeys ??= [
      ...new Set([...privateKeysFor(this.path, this.privateKeyName), ...privateKeysFor(this.path)]),
    ];
    return this.#privateKeys;
  }

  get ciphertexts(): Assignment[] {
    return this.assignments.filter(({ value }) => isCiphertext(value));
  }

  /** The assignments of some names, each of which must have one. With no names, it is all of them. */
  named(names: readonly string[]): readonly Assignment[] {
    const absent = names.find((name) => !this.assignments.some((each) => each.name === name));
    if (absent?.startsWith(".") || absent?.includes("/"))
      refuse(absent, undefined, "is no variable: name a file with --dotenv");
    if (absent !== undefined) refuse(this.path, undefined, `does not set ${absent.replace(/=.*/s, "=...")}`);
    return names.length ? this.assignments.filter(({ name }) => names.includes(name)) : this.assignments;
  }

  /** The text within one of its ciphertexts. */
  decrypt(assignment: Assignment): string {
    const { path, privateKeys, privateKeyName } = this;
    return refusing(path, assignment, "could not be decrypted", () => {
      if (!privateKeys.length)
        throw new Error(`there is no private key: set ${privateKeyName}, or put it in ${keysFileFor(path)}`);
      return encryption.decrypt(assignment.value, privateKeys);
    });
  }

  /** Its text, with new sources for some assignments. */
  textWith(sources: ReadonlyMap<Assignment, string>): string {
    return this.#head + this.assignments.map((each) => sources.get(each) ?? each.source).join("");
  }
}

/** The public key that goes with a text, if that is a private key. */
export function publicKeyOf(privateKey: string): string | undefined {
  try {
    return encryption.publicKeyOf(privateKey);
  } catch {
    // A malformed key opens nothing, and decrypting says what is wrong with it.
    return undefined;
  }
}

/** A text with a public key at its top, below any byte-order mark or `#!` line. */
export function withPublicKey(text: string, name: string, publicKey: string): string {
  const eol = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const lines = [
    "# This key encrypts values, and is no secret. Set one with: envcodec set NAME",
    `${name}="${publicKey}"`,
  ];
  return text.replace(/^\ufeff?(#!.*(\r\n?|\n))?/, (start) => start + [...lines, "", ""].join(eol));
}

/** Replaces a file's text in one atomic write. If `change` throws a `ConfigError`, the file stays as it was. */
export function rewriteFile(path: string, change: (file: EncryptedFile) => string): void {
  if (!existsSync(path)) throw new Failure(`${path} does not exist`, 1);
  if (basename(path) === KEYS_FILE) throw new Failure(`${path} holds the private keys, and is never encrypted`);
  updateDotenv(currentHost(), path, (text) => change(new EncryptedFile(path, text)));
}
