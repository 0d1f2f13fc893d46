import { attempt } from "../../core/problems/attempt.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { checkSize } from "../../core/text/encoding.ts";
import type { FileInfo, Host, HostFiles } from "../hosts/host.ts";
import { within } from "../hosts/paths.ts";
import { RecordedFile, type Stat } from "./recorded-file.ts";

const kindOf = (info: FileInfo | undefined): string | undefined => info && `${info.isFile} ${info.isFolder}`;

/** Something that was asked about a folder or a link. */
interface Question {
  /** Asks again, and gives as much of the answer as a load depends on. */
  readonly ask: (stat: Stat) => string | undefined;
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
      stat: (path) => this.#ask("stat", path, live.stat, kindOf, (located) => (stat) => kindOf(stat(located))),
      list: (path) => this.#ask("list", path, live.list, (names) => [...names].sort().join("/")),
      realPath: (path) => this.#ask("realPath", path, live.realPath, String, (located) => this.#realPathAgain(located)),
    };
  }

  /** The files that were looked for. Absent ones are among them, since one may yet be made. */
  get paths(): string[] {
    return [...this.#read.keys()];
  }

  /** How many files were looked for. */
  get size(): number {
    return this.#read.size;
  }

  #readOnce(path: string, limits: Limits | undefined): Uint8Array {
    const known = this.#read.get(path);
    const file = known?.serves(limits) ? known : new RecordedFile(this.#live, within(this.#folder, path), limits);
    this.#read.set(path, file);
    const bytes = file.replay();
    checkSize(bytes.length, path, limits);
    return bytes;
  }

  /** Following links takes a call for each part of a path. A link that leads to the same version of a file has not moved. */
  #realPathAgain(path: string): Question["ask"] {
    let version: string | undefined;
    let answer: string | undefined;
    return (stat) => {
      const info = stat(path);
      if (!info?.isFile || info.version !== version) answer = attempt(() => this.#live.realPath(path));
      version = answer === undefined ? undefined : info?.version;
      return answer;
    };
  }

  /** `again` makes a cheaper way to ask than the operation itself. */
  #ask<T>(
    kind: string,
    path: string,
    operation: (path: string) => T,
    summary: (result: T) => string | undefined,
    again?: (located: string) => Question["ask"],
  ): T {
    const located = within(this.#folder, path);
    const key = `${kind} ${path}`;
    const ask = again?.(located) ?? (() => attempt(() => summary(operation(located))));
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
    const seen = new Map<string, FileInfo | undefined>();
    const stat: Stat = (path) => {
      if (!seen.has(path))
        seen.set(
          path,
          attempt(() => this.#live.stat(path)),
        );
      return seen.get(path);
    };
    let hasChanged = false;
    for (const file of this.#read.values()) if (file.refresh(stat)) hasChanged = true;
    for (const question of this.#questions.values()) {
      const answer = question.ask(stat);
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
