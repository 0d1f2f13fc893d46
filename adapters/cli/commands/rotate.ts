import { encryption } from "../../encryption/encryption.ts";
import { type Assignment, withQuoted } from "../encrypted/assignments.ts";
import { type EncryptedFile, publicKeyOf, rewriteFile } from "../encrypted/encrypted-file.ts";
import { warnIfKeysExposed } from "../encrypted/git-status.ts";
import { holdsTemplate, withCiphertext } from "../encrypted/plaintext.ts";
import { keysFileFor, savePrivateKeys } from "../encrypted/private-keys.ts";
import { refuse } from "../encrypted/problem.ts";
import { fileFlags, fileToEdit } from "../inputs/file-flags.ts";
import { type Command, command } from "../terminal/command.ts";
import { counted, print } from "../terminal/output.ts";

/** The file's text under a new key. That key is saved first, beside the old one, so either text can be opened. */
function rotated(file: EncryptedFile): string {
  const { path, publicKey: former, privateKeyName } = file;
  if (!former) refuse(path, undefined, "has no public key: run envcodec encrypt");
  const privateKey = encryption.generatePrivateKey();
  const publicKey = encryption.publicKeyOf(privateKey);

  const sources = new Map<Assignment, string>([[former, withQuoted(former, `"${publicKey}"`)]]);
  for (const assignment of file.ciphertexts) {
    const ciphertext = encryption.encrypt(file.decrypt(assignment), publicKey);
    sources.set(assignment, withCiphertext(assignment, ciphertext, holdsTemplate(assignment)));
  }
  // The old key may so far be in the process alone.
  const formerKeys = file.privateKeys.filter((key) => publicKeyOf(key) === former.value.toLowerCase());
  savePrivateKeys(path, privateKeyName, [privateKey, ...formerKeys]);
  return file.textWith(sources);
}

/** `envcodec rotate`. */
export const rotate: Command = command("[options]", "Encrypt .env again, with a new key pair", fileFlags, (given) => {
  const path = fileToEdit(given);
  let summary = "";
  rewriteFile(path, (file) => {
    summary = [
      `Encrypted ${counted(file.ciphertexts.length, "value")} in ${path} with a new key.`,
      `It is first in ${file.privateKeyName} in ${keysFileFor(path)}: deploy that variable before the file.`,
    ].join("\n");
    return rotated(file);
  });
  print(summary);
  warnIfKeysExposed(keysFileFor(path));
  return 0;
});
