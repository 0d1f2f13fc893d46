import { fail } from "../problems/error.ts";

/** How a file starts that another tool has put in the place of the real one, and what to do about it. */
const LOCKS: readonly (readonly [start: string, message: string])[] = [
  ["\0GITCRYPT\0", "is locked with git-crypt: run git-crypt unlock"],
  ["$ANSIBLE_VAULT;", "is encrypted with Ansible Vault: decrypt it with ansible-vault"],
  ["age-encryption.org/", "is encrypted with age: decrypt it first"],
  ["-----BEGIN AGE ENCRYPTED FILE", "is encrypted with age: decrypt it first"],
  ["-----BEGIN PGP MESSAGE", "is encrypted with PGP: decrypt it with gpg"],
  ["Salted__", "is encrypted with OpenSSL: decrypt it first"],
  ["U2FsdGVkX1", "is encrypted with OpenSSL or transcrypt: decrypt it first"],
  ["version https://git-lfs.", "only points to a file in Git LFS: run git lfs pull"],
];

/** Refuses a file of settings that is still encrypted as a whole, or that is not fetched yet. */
export function refuseLocked(input: string | Uint8Array, label: string): void {
  const head = typeof input === "string" ? input : String.fromCharCode(...input.subarray(0, 32));
  const lock = LOCKS.find(([start]) => head.startsWith(start));
  if (lock) fail("syntax", label, lock[1], { label });
}
