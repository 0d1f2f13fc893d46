import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isBuildFresh } from "./fresh-build.ts";

/** Copies the files that the package ships into a folder. */
function stage(folder: string): void {
  if (!isBuildFresh()) throw new Error("dist is stale: run npm run build");
  for (const name of ["dist", "README.md", "LICENSE"]) cpSync(name, join(folder, name), { recursive: true });
  // Packing a copy without scripts keeps npm from building again while tests read dist.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
}

/** Packs what is built into a folder and returns the tarball's path. */
export function pack(folder: string): string {
  const staging = join(folder, "staging");
  stage(staging);
  return join(staging, execFileSync("npm", ["pack", "--silent"], { cwd: staging, encoding: "utf8" }).trim());
}

function copyPackage(name: string, folder: string): void {
  const from = join("node_modules", name);
  cpSync(from, join(folder, from), { recursive: true });
  for (const dependency of Object.keys(
    JSON.parse(readFileSync(join(from, "package.json"), "utf8")).dependencies ?? {},
  )) {
    if (!existsSync(join(from, "node_modules", dependency))) copyPackage(dependency, folder);
  }
}

/** A new folder outside the checkout with the package's files in it, and copies of some installed ones. It needs no network. */
export function installPacked(others: readonly string[]): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "envcodec-")));
  stage(join(folder, "node_modules/envcodec"));
  for (const name of others) copyPackage(name, folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}
