import { attempt } from "../../core/problems/attempt.ts";
import type { Limits } from "../../core/problems/limits.ts";
import type { HostFiles, OpenFile } from "../hosts/host.ts";
import { within } from "../hosts/paths.ts";
import { FollowedFile } from "./recorded-file.ts";

/** Something that a load asked about a folder or a link, and the last answer. */
interface Question {
  readonly ask: () => string | undefined;
  answer: string | undefined;
}

/** What the loads of one watcher have in common. */
export interface Ground {
  readonly files: HostFiles;
  /** Where relative paths start. The program may change its working directory later. */
  readonly folder: string;
  readonly limits: Limits | undefined;
}

/**
 * All that one load asked of the file system, the files that were absent included. If every answer still holds,
 * another load would give the same. So it does not matter how a file is saved, or what the links to it do.
 */
export class Trail {
  readonly #ground: Ground;
  readonly #questions = new Map<string, Question>();
  readonly #followed = new Map<string, FollowedFile>();

  constructor(ground: Ground, previous?: Trail) {
    this.#ground = ground;
    if (!previous) return;
    for (const [path, file] of previous.#followed) if (file.isStream) this.#followed.set(path, file);
  }

  /** The file system for the load to read through. */
  get files(): HostFiles {
    const { files } = this.#ground;
    return {
      ...files,
      open: (path) => this.#open(path) as OpenFile,
      stat: (path) => this.#ask("stat", path, files.stat, ({ isFile, isFolder }) => `${isFile} ${isFolder}`),
      list: (path) => this.#ask("list", path, files.list, (names) => [...names].sort().join("/")),
      realPath: (path) => this.#ask("realPath", path, files.realPath, String),
    };
  }

  #open(path: string): Partial<OpenFile> {
    const { files, folder, limits } = this.#ground;
    const file = this.#followed.get(path) ?? new FollowedFile(files, within(folder, path), limits);
    this.#followed.set(path, file);
    return file.open();
  }

  #ask<T>(kind: string, path: string, operation: (path: string) => T, summary: (result: T) => string): T {
    const located = within(this.#ground.folder, path);
    const key = `${kind} ${path}`;
    const question: Question = { ask: () => attempt(() => summary(operation(located))), answer: undefined };
    if (!this.#questions.has(key)) this.#questions.set(key, question);
    const result = operation(located);
    question.answer = summary(result);
    return result;
  }

  /** Asks everything again, and tells whether any answer differs from the last. */
  refresh(): boolean {
    let hasChanged = false;
    for (const file of this.#followed.values()) if (file.refresh()) hasChanged = true;
    for (const question of this.#questions.values()) {
      const answer = question.ask();
      if (answer !== question.answer) hasChanged = true;
      question.answer = answer;
    }
    return hasChanged;
  }

  /** The files that could be read, by their paths. */
  contents(): Map<string, Uint8Array> {
    return new Map([...this.#followed].flatMap(([path, { bytes }]) => (bytes ? [[path, bytes] as const] : [])));
  }
}
