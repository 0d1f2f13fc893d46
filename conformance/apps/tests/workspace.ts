import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { pack } from "../../../scripts/install.ts";

/** Where the apps' sources are. */
export const APPS: string = "conformance/apps";

/** A folder to install into and keep, which spares the next run most of the installing. */
const kept = process.env.ENVCODEC_APPS;
if (kept) mkdirSync(kept, { recursive: true });

/** The folder of all installs. It is outside the checkout, so that the apps find none of the project's own packages. */
const workspace = realpathSync(kept ?? mkdtempSync(join(tmpdir(), "envcodec-apps-")));

/** The install of the lock file beside the apps. It serves every app that has no lock file of its own. */
export const shared: string = join(workspace, "shared");

const NPM_FLAGS = ["--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"];
const installs = new Map<string, Promise<string>>();
let tarball: string | undefined;

/** Installs what a lock file lists, and then the packed package. */
async function installInto(folder: string, from: string): Promise<string> {
  const npm = (...args: string[]) => promisify(execFile)("npm", [...args, ...NPM_FLAGS], { cwd: folder });
  const lock = readFileSync(join(from, "package-lock.json"));
  const installed = join(folder, "node_modules/.installed-lock");
  for (const name of ["package.json", "package-lock.json"]) cpSync(join(from, name), join(folder, name));
  if (!existsSync(installed) || !readFileSync(installed).equals(lock)) await npm("ci");
  if (!tarball) rmSync(join(workspace, "staging"), { recursive: true, force: true });
  tarball ??= pack(workspace);
  for (const old of ["apps", "node_modules/envcodec"]) rmSync(join(folder, old), { recursive: true, force: true });
  await npm("install", "--no-save", tarball);
  writeFileSync(installed, lock);
  return folder;
}

/** The folder in which an app's own lock file is installed, or else the shared one. Each is installed at first use. */
export function installed(app?: string): Promise<string> {
  const folder = app ? join(workspace, app) : shared;
  if (!installs.has(folder)) installs.set(folder, installInto(folder, join(APPS, app ?? "")));
  return installs.get(folder) as Promise<string>;
}

let installing: Promise<unknown> = Promise.resolve();

/** Installs one app after another while the first tests run, since much of that is waiting. */
export function installAhead(): void {
  if (kept) return;
  const apps = readdirSync(APPS).filter((app) => existsSync(join(APPS, app, "package-lock.json")));
  // A failure is reported by the tests that need that install.
  for (const app of [undefined, ...apps.reverse()]) installing = installing.then(() => installed(app)).catch(() => {});
}

/** Removes the workspace, unless it is to be kept. */
export async function uninstall(): Promise<void> {
  await installing;
  if (!kept) rmSync(workspace, { recursive: true });
}

/** Writes files into a folder, by their paths within it. */
export function write(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    // A dev server must not see a file that is half written.
    writeFileSync(join(workspace, "next-file"), text);
    renameSync(join(workspace, "next-file"), join(folder, path));
  }
}

/** The text of one of the apps' files. */
export function source(path: string): string {
  return readFileSync(join(APPS, path), "utf8");
}

/** An install without the last test's app, and without what tools cached of it. */
function emptied(install: string): string {
  const caches = [".cache", ".vite", ".vite-temp", ".astro"].map((name) => join("node_modules", name));
  for (const name of [...readdirSync(install).filter((each) => each !== "node_modules"), ...caches])
    rmSync(join(install, name), { recursive: true, force: true });
  return install;
}

function newSharedFolder(): string {
  mkdirSync(join(shared, "apps"), { recursive: true });
  return mkdtempSync(join(shared, "apps", "app-"));
}

/**
 * A fresh copy of some apps' sources, each laid over the one before, with some further files. `app/file` is that file
 * alone. If one of the apps has a lock file, the copy stands beside that install, and replaces the last copy there.
 */
export async function copyOf(apps: readonly string[], files: Readonly<Record<string, string>> = {}): Promise<string> {
  const own = apps.map((app) => app.split("/")[0]).find((app) => existsSync(join(APPS, app, "package-lock.json")));
  const install = await installed(own);
  const folder = own ? emptied(install) : newSharedFolder();
  for (const app of apps) cpSync(join(APPS, app), join(folder, ...app.split("/").slice(1)), { recursive: true });
  write(folder, files);
  return folder;
}

/** The text of every file under a folder. */
export function textsUnder(folder: string, pattern: RegExp = /./): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && pattern.test(entry.name));
  return files.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
}
