import { chmodSync, closeSync, existsSync, fsyncSync, openSync } from "node:fs";
import { dirname, join } from "node:path";
import { editDotenv } from "../../../core/dotenv/edit.ts";
import { parseDotenv } from "../../../core/dotenv/parse.ts";
import { toRecord } from "../../../core/sources/pairs.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { systemEnvironment } from "../../hosts/system.ts";
import { readDotenv, updateDotenv } from "../../load/dotenv-files.ts";
import { withLock } from "./lock.ts";
import { isPrivateKeyName, KEYS_FILE } from "./names.ts";

/** Where the private keys of a file are saved. */
export function keysFileFor(path: string): string {
  return join(dirname(path), KEYS_FILE);
}

function listedKeys(list: string = ""): string[] {
  return list.split(",").flatMap((key) => key.trim() || []);
}

/** The private keys in the process and in the `.env.keys` beside a file: those of one name, or else all. */
export function privateKeysFor(path: string, name?: string): string[] {
  const saved = readDotenv(currentHost(), { path: keysFileFor(path), optional: true }, { env: {}, expand: false });
  const variables = [...Object.entries(toRecord(systemEnvironment(currentHost().variables))), ...Object.entries(saved)];
  const lists = variables.filter(([each]) => (name ? each === name : isPrivateKeyName(each)));
  return [...new Set(lists.flatMap(([, list]) => listedKeys(list)))];
}

function attemptOnPosix(action: () => void): void {
  try {
    action();
  } catch {
    // Windows and some mounted file systems have no such operation, and the key is saved without it.
  }
}

/** Makes a rename outlast a power cut, so that a later one cannot reach the disk first. */
function syncFolder(folder: string): void {
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Puts keys first in a list in the `.env.keys` beside a file. No key is ever removed. */
export function savePrivateKeys(path: string, name: string, keys: readonly string[]): void {
  const keysFile = keysFileFor(path);
  function withKeys(text: string): string {
    const former = listedKeys(parseDotenv(text, { label: keysFile, expand: false })[name]);
    const heading = "# The private keys of the encrypted .env files in this folder. Never commit this file.\n";
    return editDotenv(text || heading, { [name]: [...new Set([...keys, ...former])].join(",") });
  }
  // The files of one folder share it, and may well be encrypted at the same time.
  withLock(keysFile, () => {
    if (existsSync(keysFile)) attemptOnPosix(() => chmodSync(keysFile, 0o600));
    updateDotenv(currentHost(), keysFile, withKeys);
    attemptOnPosix(() => syncFolder(dirname(keysFile)));
  });
}
