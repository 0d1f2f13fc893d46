import { existsSync } from "node:fs";
import { encryption } from "../../encryption/encryption.ts";
import type { Assignment } from "../encrypted/assignments.ts";
import { type EncryptedFile, publicKeyOf, rewriteFile, withPublicKey } from "../encrypted/encrypted-file.ts";
import { warnIfKeysExposed } from "../encrypted/git-status.ts";
import { isPrivateKeyName, needsEncrypting } from "../encrypted/names.ts";
import { plaintextOf, withCiphertext } from "../encrypted/plaintext.ts";
import { keysFileFor, privateKeysFor, savePrivateKeys } from "../encrypted/private-keys.ts";
import { refuse, refusing } from "../encrypted/problem.ts";
import { fileFlags, fileToEdit } from "../inputs/file-flags.ts";
import { type Command, command, positionals } from "../terminal/command.ts";
import { counted, note, print } from "../terminal/output.ts";

function encryptedText(file: EncryptedFile, plain: readonly Assignment[], publicKey: string): string {
  const sourceFor = (assignment: Assignment): string =>
    refusing(file.path, assignment, "could not be encrypted", () => {
      const { text, isTemplate } = plaintextOf(assignment);
      return withCiphertext(assignment, encryption.encrypt(text, publicKey), isTemplate);
    });
  return file.textWith(new Map(plain.map((assignment) => [assignment, sourceFor(assignment)])));
}

/** Encrypts a file that has no public key yet, and saves the private key before any of it is written. */
function encryptWithNewKey(file: EncryptedFile, plain: readonly Assignment[]): string {
  const { path, publicKeyName, privateKeyName } = file;
  // A second key would hide that the first is lost.
  for (const assignment of file.ciphertexts) file.decrypt(assignment);
  const privateKey = privateKeysFor(path, privateKeyName).find(publicKeyOf) ?? encryption.generatePrivateKey();
  const publicKey = encryption.publicKeyOf(privateKey);
  const text = withPublicKey(encryptedText(file, plain, publicKey), publicKeyName, publicKey);
  savePrivateKeys(path, privateKeyName, [privateKey]);
  print(`The private key is ${privateKeyName} in ${keysFileFor(path)}. Keep a copy, and never commit it.`);
  return text;
}

function warnIfNoKeyOpens({ path, publicKey, privateKeys, privateKeyName }: EncryptedFile): void {
  if (privateKeys.some((key) => publicKeyOf(key) === publicKey?.value.toLowerCase())) return;
  note(`Warning: no key here opens ${path}: only whoever has its ${privateKeyName} can read it.`, "yellow");
}

function warnOfComments(path: string, text: string): void {
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*#+\s*(export )?[A-Z][A-Z\d_]*=(?!["'`]?encrypted:)\S/.test(line))
      note(`Warning: ${path}:${at + 1} has a value in a comment, which stays readable.`, "yellow");
  }
}

/** `envcodec encrypt`. */
export const encrypt: Command = command(
  "[NAME...] [options]",
  "Encrypt the values in .env, making a key pair if it has none",
  { ...fileFlags, names: positionals() },
  (given) => {
    const path = fileToEdit(given);
    let count = 0;
    rewriteFile(path, (file) => {
      const misplaced = file.assignments.find(({ name, value }) => isPrivateKeyName(name) && value);
      if (misplaced) refuse(path, misplaced, `would be committed with this file: move it to ${keysFileFor(path)}`);
      const plain = file.named(given.names).filter(({ name, value }) => needsEncrypting(name, value));
      count = plain.length;
      const text = file.publicKey ? encryptedText(file, plain, file.publicKey.value) : encryptWithNewKey(file, plain);
      if (file.publicKey && count) warnIfNoKeyOpens(file);
      warnOfComments(path, text);
      return text;
    });
    print(`Encrypted ${counted(count, "value")} in ${path}.`);
    if (existsSync(keysFileFor(path))) warnIfKeysExposed(keysFileFor(path));
    return 0;
  },
);
