// The parts of Vite that the plugin uses, by their form, so that the package needs no Vite to be checked against.

/** Vite's resolved configuration. */
export interface ViteSettings {
  readonly command: "build" | "serve";
  readonly inlineConfig: object;
  readonly mode: string;
  readonly root: string;
  readonly envDir: string | false;
  readonly envPrefix?: string | readonly string[] | undefined;
  readonly plugins?: readonly { readonly name: string }[];
  readonly server?: { readonly ws?: unknown };
}

/** A module that the dev server has seen. */
export interface ViteModule {
  readonly id: string | null;
  readonly importers: Iterable<ViteModule>;
}

/** Vite's dev server. */
export interface ViteServer {
  readonly watcher: {
    add(paths: readonly string[]): unknown;
    on(event: "all", listener: (event: string, path: string) => void): unknown;
  };
  readonly moduleGraph: {
    getModuleById(id: string): ViteModule | undefined;
    invalidateModule(module: object): void;
    invalidateAll(): void;
  };
  readonly ws: { send(message: { type: "full-reload" }): void };
}

/** What a build can tell of its modules. */
export interface ViteBuild {
  getModuleInfo(id: string): { importers: readonly string[]; dynamicImporters: readonly string[] } | null;
}

/** Whom a module is wanted for: a server, or the search for dependencies with which the dev server starts. */
export interface ViteTarget {
  readonly ssr?: boolean | undefined;
  readonly scan?: boolean | undefined;
}

/** What the plugin adds to Vite's configuration. */
export interface ViteAdditions {
  worker: { plugins(): VitePlugin[] };
  optimizeDeps: { exclude: string[]; include: string[] };
}

/** A plugin, as Vite's `plugins` takes it. */
export interface VitePlugin {
  name: string;
  enforce?: "pre";
  config?(config?: object, environment?: object): ViteAdditions;
  configResolved?(settings: ViteSettings): void;
  configureServer?(server: ViteServer): void;
  buildStart?(): void;
  buildEnd?(this: ViteBuild): void;
  resolveId(id: string, importer?: string, options?: ViteTarget): string | undefined;
  load(this: { addWatchFile(path: string): void }, id: string, options?: ViteTarget): string | undefined;
}
