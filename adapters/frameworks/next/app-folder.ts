import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const CONFIG_FRAME = /(?:\(|at (?:async )?)((?:file:|\/|[a-z]:\\).*[/\\]next\.config\.[\w.]+)(?:\?.*)?:\d+:\d+\)?$/im;

/**
 * The folder of the `next.config` that is calling, or else the working directory. `next build apps/web` runs outside
 * the app, and Next.js does not tell its configuration where that is.
 */
export function appFolder(): string {
  const [, file] = CONFIG_FRAME.exec(new Error().stack ?? "") ?? [];
  if (!file) return ".";
  const folder = dirname(file.startsWith("file:") ? fileURLToPath(file) : file);
  // Messages then name `.env`, and not its whole path.
  return folder === process.cwd() ? "." : folder;
}
