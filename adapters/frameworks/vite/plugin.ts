import { resolve } from "node:path";
import type { Readable } from "../../../core/schema/field.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { cascadeNames, toSettings } from "../../load/cascade.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { conclude } from "../load.ts";
import { checkPublicSchema, isReadAtStart, loadPublic, type PublicAt } from "../public/load-public.ts";
import { toLiteral } from "../public/to-literal.ts";
import { followFiles } from "./follow-files.ts";
import type { VitePlugin, ViteServer, ViteSettings } from "./types.ts";

/** The options of `load`, whose `dotenv` defaults to Vite's own files, and when to read. */
export interface ViteOptions<S = unknown> extends LoadOptions<S> {
  /** With `"start"`, a build holds no values, and reads those that its server sends with `publicScript`. */
  readonly publicAt?: PublicAt | undefined;
}

const MODULE = "virtual:envcodec";
/** By Vite's convention, the NUL keeps other plugins from taking it for a file. */
const RESOLVED = `\0${MODULE}`;

const FROM_PAGE = 'import { publicEnv } from "envcodec/browser";\nexport default publicEnv();\n';
const NO_PAGE = `${MODULE} reads the page under publicAt: "start", and a server has none: use load from envcodec/node`;

/** The dev servers that have started. A restart makes the plugin anew, but keeps the object that Vite was called with. */
const serving = /* @__PURE__ */ new WeakSet<object>();

function loadOptions(options: LoadOptions, { envDir, mode }: ViteSettings): LoadOptions {
  const settings = toSettings(options.dotenv ?? envDir !== false);
  return { ...options, mode: options.mode ?? mode, dotenv: { dir: envDir || ".", ...settings } };
}

/** Whether Vite reads a file itself, and so restarts its dev server when it changes. */
function isVitesOwn(path: string, { envDir, mode }: ViteSettings): boolean {
  return envDir !== false && cascadeNames(mode).some((name) => resolve(envDir, name) === path);
}

/**
 * A Vite plugin that checks a public schema, and gives its value as the default export of `virtual:envcodec`.
 *
 * @example
 * ```ts
 * import { schema, url } from "envcodec";
 * import { envcodec } from "envcodec/vite";
 *
 * export default { plugins: [envcodec(schema({ apiUrl: url() }, { prefix: "VITE" }))] };
 * ```
 */
export function envcodec<S extends Readable>(schema: S, options: ViteOptions<S> = {}): VitePlugin {
  const atStart = isReadAtStart(options.publicAt);
  const files = followFiles(currentHost());
  let isPreview = false;
  let settings: ViteSettings;
  const readsPage = (): boolean => atStart && settings.command === "build";

  function moduleText(): string {
    const all = loadOptions(options as LoadOptions, settings);
    if (readsPage()) {
      conclude([checkPublicSchema(schema, all)], options.onWarning);
      return FROM_PAGE;
    }
    const loaded = files.during((host) => loadPublic(host, schema, all));
    conclude([loaded], options.onWarning);
    return `export default ${toLiteral(loaded.wire)};\n`;
  }

  function refresh({ moduleGraph, ws }: ViteServer, changed: string): void {
    const module = moduleGraph.getModuleById(RESOLVED);
    if (!module) return;
    moduleGraph.invalidateModule(module);
    // Vite reloads the page after its restart. One that reloads during it stays blank.
    if (!isVitesOwn(changed, settings)) ws.send({ type: "full-reload" });
  }

  const provider: VitePlugin = {
    name: "envcodec",
    resolveId: (id) => (id === MODULE ? RESOLVED : undefined),
    load(id, { ssr } = {}) {
      if (id !== RESOLVED) return undefined;
      if (ssr && readsPage()) throw new Error(NO_PAGE);
      const text = moduleText();
      // In the dev server this would make the files imports of the module.
      if (settings.command === "build") for (const path of files.paths) this.addWatchFile(path);
      return text;
    },
  };

  return {
    ...provider,
    config(_, environment) {
      isPreview = !!environment.isPreview;
      // A web worker is bundled apart, with plugins of its own.
      return { worker: { plugins: () => [provider] } };
    },
    configResolved(resolved) {
      settings = resolved;
      // A preview serves a build that has been checked, perhaps on another machine.
      if (isPreview) return;
      // A restart that fails leaves the former values in the page. Past one that succeeds, `load` shows the mistake.
      if (!serving.has(resolved.inlineConfig)) moduleText();
    },
    configureServer(server) {
      serving.add(settings.inlineConfig);
      files.watch(server.watcher, (path) => refresh(server, path));
    },
  };
}
