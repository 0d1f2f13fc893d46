import { execFileSync } from "node:child_process";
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
import { pack } from "../../../scripts/install.ts";

/** Where the apps' sources are. */
export const APPS: string = "conformance/apps";

/** A folder to install into and keep, which spares the next run most of the installing. */
const kept = process.env.ENVCODEC_APPS;
if (kept) mkdirSync(kept, { recursive: true });

/** The folder that the apps share. It is outside the checkout, so that they find none of the project's own packages. */
export const workspace: string = realpathSync(kept ?? mkdtempSync(join(tmpdir(), "envcodec-apps-")));

function npm(...args: string[]): void {
  execFileSync("npm", [...args, "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: workspace });
}

/** Installs what the lock file lists, and then the packed package. */
export function install(): void {
  const lock = join(workspace, "package-lock.json");
  const isCurrent = existsSync(lock) && readFileSync(lock).equals(readFileSync(join(APPS, "package-lock.json")));
  for (const name of ["package.json", "package-lock.json"]) cpSync(join(APPS, name), join(workspace, name));
  if (!isCurrent) npm("ci");
  for (const old of ["staging", "apps", "node_modules/envcodec"])
    rmSync(join(workspace, old), { recursive: true, force: true });
  npm("install", "--no-save", pack(workspace));
}

/** Removes the workspace, unless it is to be kept. */
export function uninstall(): void {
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

/** A fresh copy of some apps' sources, each laid over the one before, with some further files. */
export function copyOf(apps: readonly string[], files: Readonly<Record<string, string>> = {}): string {
  mkdirSync(join(workspace, "apps"), { recursive: true });
  const folder = mkdtempSync(join(workspace, "apps", `${apps.at(-1) ?? "bare"}-`));
  for (const app of apps) cpSync(join(APPS, app), folder, { recursive: true });
  write(folder, files);
  return folder;
}

/** The text of every file under a folder. */
export function textsUnder(folder: string, pattern: RegExp = /./): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && pattern.test(entry.name));
  return files.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
}
