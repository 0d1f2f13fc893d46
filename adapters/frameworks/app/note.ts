// A framework runs its configuration, its passes and its workers as separate copies of this code, often in separate
// processes. The process's variables are all that they share, so that is where they leave notes for each other.

/** Where an app's `.env` files are. */
export interface Place {
  /** Their folder, or `false` if the framework is told to read none. */
  readonly dir: string | false;
  readonly mode: string;
}

/** What the Vite plugin tells `serverEnv`. */
export interface ViteNote extends Place {
  readonly isBuild: boolean;
  readonly deferMissing: boolean;
}

/** What a framework did to one variable. */
export interface Change {
  /** The checksum of the text that it set. */
  readonly to: number;
  readonly before: string | undefined;
}

/** Each kind of note, by the end of its variable's name. */
interface Notes {
  /** What `withEnv` tells `serverEnv`. */
  NEXT: { readonly dir: string; readonly deferMissing: boolean };
  VITE: ViteNote;
  /** The variables that the framework has set from `.env` files. */
  CHANGED: Readonly<Record<string, Change>>;
  /** The texts that the edge runtime cannot read for itself. `null` hides a variable from it. */
  EDGE: Readonly<Record<string, string | null>>;
  /** A checksum of each warning that has been given. */
  WARNED: readonly number[];
}

/** Leaves a note in the environment, which workers inherit. */
export function leaveNote<Kind extends keyof Notes>(kind: Kind, note: Notes[Kind]): void {
  process.env[`__ENVCODEC_${kind}`] = JSON.stringify(note);
}

/** A note, if one was left for this process. A server that runs without its framework's command has none. */
export function readNote<Kind extends keyof Notes>(kind: Kind): Notes[Kind] | undefined {
  // A Worker may have no `process`.
  const text = typeof process === "undefined" ? undefined : process.env[`__ENVCODEC_${kind}`];
  return text ? JSON.parse(text) : undefined;
}
