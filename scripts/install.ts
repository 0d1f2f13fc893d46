import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Packs what is built into a folder and returns the tarball's path. */
export function pack(folder: string): string {
  const staging = join(folder, "staging");
  // Packing a copy without scripts keeps npm from building again while tests read dist.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of ["dist", "README.md", "LICENSE"]) cpSync(name, join(staging, name), { recursive: true });
  writeFileSync(join(staging, "package.json"), JSON.stringify(manifest));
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

/** A new folder outside the checkout with the packed package in it, and copies of some installed ones. It needs no network. */
export function installPacked(others: readonly string[]): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "envcodec-")));
  const target = join(folder, "node_modules/envcodec");
  mkdirSync(target, { recursive: true });
  execFileSync("tar", ["-xzf", pack(folder), "-C", target, "--strip-components=1"]);
  for (const name of others) copyPackage(name, folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}
