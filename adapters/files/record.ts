import { attempt } from "../../core/problems/attempt.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { checkSize } from "../../core/text/encoding.ts";
import type { Host, HostFiles } from "../hosts/host.ts";
import { within } from "../hosts/paths.ts";
import { RecordedFile } from "./recorded-file.ts";

/** Something that was asked about a folder or a link. */
interface Question {
  /** Asks again, and gives as much of the answer as a load depends on. */
  readonly ask: () => string | undefined;
  answer: string | undefined;
  /** The first whole answer, if there was one. */
  result?: unknown;
}

/**
 * All that some loads asked of the file system, the files that were absent included. Each file is read once, so the
 * loads agree with each other. If every answer still holds, another load would give the same. So it does not matter
 * how a file is saved, or what the links to it do.
 */
export class FileRecord {
  readonly #live: HostFiles;
  readonly #folder: string;
  readonly #questions = new Map<string, Question>();
  readonly #read = new Map<string, RecordedFile>();

  /** Relative paths start in `folder`. A program may change its working directory later. */
  constructor(live: HostFiles, folder: string = ".") {
    this.#live = live;
    this.#folder = folder;
  }

  /** The file system to read through. */
  get files(): HostFiles {
    const live = this.#live;
    return {
      ...live,
      read: (path, limits) => this.#readOnce(path, limits),
      stat: (path) => this.#ask("stat", path, live.stat, ({ isFile, isFolder }) => `${isFile} ${isFolder}`),
      list: (path) => this.#ask("list", path, live.list, (names) => [...names].sort().join("/")),
      realPath: (path) => this.#ask("realPath", path, live.realPath, String),
    };
  }

  /** The files that were looked for. Absent ones are among them, since one may yet be made. */
  get paths(): string[] {
    return [...this.#read.keys()];
  }

  #readOnce(path: string, limits: Limits | undefined): Uint8Array {
    const known = this.#read.get(path);
    const file = known?.serves(limits) ? known : new RecordedFile(this.#live, within(this.#folder, path), limits);
    this.#read.set(path, file);
    const bytes = file.replay();
    checkSize(bytes.length, path, limits);
    return bytes;
  }

  #ask<T>(kind: string, path: string, operation: (path: string) => T, summary: (result: T) => string): T {
    const located = within(this.#folder, path);
    const key = `${kind} ${path}`;
    const ask = (): string | undefined => attempt(() => summary(operation(located)));
    const question: Question = this.#questions.get(key) ?? { ask, answer: undefined };
    this.#questions.set(key, question);
    if (question.result === undefined) {
      question.result = operation(located);
      question.answer = summary(question.result as T);
    }
    return question.result as T;
  }

  /** Asks everything again, and tells whether any answer differs from the last. */
  refresh(): boolean {
    let hasChanged = false;
    for (const file of this.#read.values()) if (file.refresh()) hasChanged = true;
    for (const question of this.#questions.values()) {
      const answer = question.ask();
      if (answer !== question.answer) hasChanged = true;
      question.answer = answer;
    }
    return hasChanged;
  }

  /** An empty record for the next load. It keeps what came from pipes, which cannot be read again. */
  next(): FileRecord {
    const record = new FileRecord(this.#live, this.#folder);
    for (const [path, file] of this.#read) if (file.isStream) record.#read.set(path, file);
    return record;
  }

  /** The files that could be read, by their paths. */
  contents(): Map<string, Uint8Array> {
    return new Map([...this.#read].flatMap(([path, { bytes }]) => (bytes ? [[path, bytes] as const] : [])));
  }
}

/** A host that reads each file once, and gives the same content or error from then on. */
export function readingOnce(host: Host): Host {
  return { ...host, files: new FileRecord(host.files).files };
}
