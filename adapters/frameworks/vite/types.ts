// The parts of Vite that the plugin uses, by their form, so that the package needs no Vite to be checked against.

/** Vite's resolved configuration. */
export interface ViteSettings {
  readonly command: "build" | "serve";
  readonly inlineConfig: object;
  readonly mode: string;
  readonly envDir: string | false;
}

/** Vite's dev server. */
export interface ViteServer {
  readonly watcher: {
    add(paths: readonly string[]): unknown;
    on(event: "all", listener: (event: string, path: string) => void): unknown;
  };
  readonly moduleGraph: {
    getModuleById(id: string): object | undefined;
    invalidateModule(module: object): void;
  };
  readonly ws: { send(message: { type: "full-reload" }): void };
}

/** A plugin, as Vite's `plugins` takes it. */
export interface VitePlugin {
  name: string;
  config?(config: object, environment: { isPreview?: boolean | undefined }): { worker: { plugins(): VitePlugin[] } };
  configResolved?(settings: ViteSettings): void;
  configureServer?(server: ViteServer): void;
  resolveId(id: string): string | undefined;
  load(
    this: { addWatchFile(path: string): void },
    id: string,
    options?: { ssr?: boolean | undefined },
  ): string | undefined;
}
