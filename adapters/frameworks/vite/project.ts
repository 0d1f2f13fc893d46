// What Vite's configuration tells of the project: who runs Vite, and where the .env files are.
import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type { Place } from "../app/note.ts";
import type { Framework } from "../public/names.ts";
import type { ViteSettings } from "./types.ts";

/** The frameworks that have a public prefix beside Vite's `envPrefix`, each with how its plugins' names start. */
const OWN_PREFIXES: readonly (readonly [plugin: string, name: string, prefix: string])[] = [
  ["vite-plugin-sveltekit", "SvelteKit", "PUBLIC_"],
  ["astro:", "Astro", "PUBLIC_"],
  ["nuxt:", "Nuxt", "NUXT_PUBLIC_"],
];

function hasPlugin({ plugins = [] }: ViteSettings, start: string): boolean {
  return plugins.some(({ name }) => name.startsWith(start));
}

/** The framework that runs Vite, or else Vite itself. */
export function frameworkOf(settings: ViteSettings): Framework {
  const ofVite = [settings.envPrefix ?? "VITE_"].flat();
  const [, name = "Vite", prefix] = OWN_PREFIXES.find(([plugin]) => hasPlugin(settings, plugin)) ?? [];
  return { name, publicPrefixes: prefix ? [prefix, ...ofVite] : ofVite };
}

/** Whether Vitest runs Vite. Its variable would not tell, since a dev server that a test starts inherits that. */
export function isVitest(settings: ViteSettings): boolean {
  return hasPlugin(settings, "vitest");
}

/** The app's folder. Nuxt makes its `srcDir` Vite's root, and keeps its `.env` files beside its configuration. */
export function appFolder(settings: ViteSettings): string {
  if (!hasPlugin(settings, "nuxt:")) return settings.root;
  for (let folder = settings.root; folder !== dirname(folder); folder = dirname(folder))
    if (["ts", "js", "mts", "mjs"].some((ending) => existsSync(resolve(folder, `nuxt.config.${ending}`))))
      return folder;
  return settings.root;
}

/** Where the `.env` files are, by a whole path. */
export function placeOf(settings: ViteSettings): Place {
  const { envDir, root, mode } = settings;
  return { mode, dir: envDir === root ? appFolder(settings) : envDir };
}

/** The same for a server that is started in the app's folder, on any machine. */
export function deployedPlaceOf(settings: ViteSettings): Place & { isBuilt: true } {
  const { mode, dir } = placeOf(settings);
  return { isBuilt: true, mode, dir: dir && (relative(appFolder(settings), dir).replaceAll("\\", "/") || ".") };
}
