import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import type { Assignment } from "../encrypted/assignments.ts";
import { EncryptedFile, rewriteFile } from "../encrypted/encrypted-file.ts";
import { gitWouldCommit } from "../encrypted/git-status.ts";
import { holdsTemplate, withPlaintext } from "../encrypted/plaintext.ts";
import { refusing } from "../encrypted/problem.ts";
import { fileFlags, fileToEdit } from "../inputs/file-flags.ts";
import { readTextFile } from "../inputs/read-input.ts";
import { type Command, command, positionals, toggle } from "../terminal/command.ts";
import { counted, note, print } from "../terminal/output.ts";

function decryptedSources(file: EncryptedFile, names: readonly string[]): Map<Assignment, string> {
  function sourceFor(assignment: Assignment): string {
    const plaintext = { text: file.decrypt(assignment), isTemplate: holdsTemplate(assignment) };
    return refusing(file.path, assignment, "cannot be written as plain text", () =>
      withPlaintext(assignment, plaintext),
    );
  }
  const encrypted = file.named(names).filter(({ value }) => isCiphertext(value));
  return new Map(encrypted.map((assignment) => [assignment, sourceFor(assignment)]));
}

/** `envcodec decrypt`. */
export const decrypt: Command = command(
  "[NAME...] [options]",
  "Decrypt the values in .env",
  { ...fileFlags, stdout: toggle("Print the result, and leave the file encrypted"), names: positionals() },
  (given) => {
    const path = fileToEdit(given);
    if (given.stdout) {
      const file = new EncryptedFile(path, readTextFile(path));
      print(file.textWith(decryptedSources(file, given.names)));
      return 0;
    }
    let count = 0;
    rewriteFile(path, (file) => {
      const sources = decryptedSources(file, given.names);
      count = sources.size;
      return file.textWith(sources);
    });
    print(`Decrypted ${counted(count, "value")} in ${path}.`);
    if (count && gitWouldCommit(path))
      note(`Warning: git would now commit ${path} in plain text: encrypt it again first.`, "yellow");
    return 0;
  },
);
