import { resolve } from "node:path";
import { FileRecord } from "../../files/record.ts";
import type { Host } from "../../hosts/host.ts";
import type { ViteServer } from "./types.ts";

/** The files that some loads have looked for. */
export interface FollowedFiles {
  /** Runs a load through the host that it is given, and notes its files even if it throws. */
  during<T>(load: (host: Host) => T): T;
  /** Absent ones too, since one may yet be made. */
  readonly paths: ReadonlySet<string>;
  /** Has the dev server watch them all, and tell of each change by its whole path. */
  watch(watcher: ViteServer["watcher"], onChange: (path: string) => void): void;
}

/** Collects the files of each load, for Vite to watch. */
export function followFiles(host: Host): FollowedFiles {
  const paths = new Set<string>();
  let watcher: ViteServer["watcher"] | undefined;

  function note(path: string): void {
    if (!paths.has(path)) watcher?.add([path]);
    paths.add(path);
  }

  return {
    during(load) {
      const record = new FileRecord(host.files);
      try {
        return load({ ...host, files: record.files });
      } finally {
        for (const path of record.paths) note(resolve(path));
      }
    },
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
