import { resolve } from "node:path";
import type { Host } from "../../hosts/host.ts";
import type { ViteServer } from "./types.ts";

/** The files that some loads have looked for. */
export interface FollowedFiles {
  /** The host to load through. */
  readonly host: Host;
  /** Absent ones too, since one may yet be made. */
  readonly paths: ReadonlySet<string>;
  /** Has the dev server watch them all, and tell of each change by its whole path. */
  watch(watcher: ViteServer["watcher"], onChange: (path: string) => void): void;
}

/** Notes each file that is opened through a host. */
export function followFiles(host: Host): FollowedFiles {
  const paths = new Set<string>();
  let watcher: ViteServer["watcher"] | undefined;

  function note(given: string): string {
    const path = resolve(given);
    if (!paths.has(path)) watcher?.add([path]);
    paths.add(path);
    return given;
  }

  return {
    host: { ...host, files: { ...host.files, open: (path) => host.files.open(note(path)) } },
    paths,
    watch(given, onChange) {
      watcher = given;
      watcher.add([...paths]);
      watcher.on("all", (_, path) => {
        if (paths.has(resolve(path))) onChange(resolve(path));
      });
    },
  };
}
