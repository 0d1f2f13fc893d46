/** What `withEnv` tells `serverEnv`, which runs in a bundle and often in another process. */
export interface Note {
  /** The app's folder. */
  readonly dir: string;
  /** A build may go without the server's values. */
  readonly deferMissing: boolean;
  /** The variables that Next.js set from `.env` files, each with what it held before. */
  readonly before: readonly (readonly [name: string, value: string | null])[];
}

const NAME = "__ENVCODEC_NEXT";

/** Leaves a note in the environment, which Next.js's workers inherit. */
export function leaveNote(note: Note): void {
  process.env[NAME] = JSON.stringify(note);
}

/** The note, if `next.config` was run for this process. A standalone server does not run it. */
export function readNote(): Note | undefined {
  const text = process.env[NAME];
  return text ? JSON.parse(text) : undefined;
}
