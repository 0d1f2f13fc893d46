// Next.js loads .env files into the process before we read them. It cuts `p#ss` and `pa$word` short, the second even
// when the user exported it, and its values would then shadow ours. So what it did is undone, in our view alone.
import { type Note, readNote } from "./note.ts";

type Variables = Readonly<Record<string, string | undefined>>;

/** The package `@next/env`. */
interface NextEnv {
  /** The process's variables before it loaded anything. */
  readonly initialEnv: Variables | undefined;
  /** After the first call, it gives that call's result and loads nothing. */
  loadEnvConfig(dir: string): { loadedEnvFiles: readonly { env: Variables }[] };
}

/** The copies of `@next/env` that have run in this process. Importing it would give a bundle a new one, which knows nothing. */
function runningLoaders(): NextEnv[] {
  const { cache } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  const paths = Object.keys(cache).filter((path) => /[/\\]@next[/\\]env[/\\]/.test(path));
  return paths.map((path) => cache[path]?.exports as NextEnv).filter((loader) => loader?.initialEnv);
}

function changesBy(loader: NextEnv): Note["before"] {
  const assignments = loader.loadEnvConfig(".").loadedEnvFiles.flatMap(({ env }) => Object.entries(env));
  // What the program has set since then stands.
  const standing = assignments.filter(([name, value]) => process.env[name] === value);
  return standing.map(([name]) => [name, loader.initialEnv?.[name] ?? null]);
}

/** The variables that hold Next.js's reading of `.env` files, each with what it held before. */
export function changedByNext(): Note["before"] {
  const own = runningLoaders().flatMap(changesBy);
  if (own.length) return own;
  // A worker inherits the changes, and loads nothing itself.
  return readNote()?.before ?? [];
}
