import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Holds the fingerprint of what dist was built from. It is written only once a build is whole. */
export const STAMP: string = "node_modules/.cache/envcodec-build";

const SETTINGS = ["package.json", "package-lock.json", "deno.json", "tsconfig.json", "scripts/entry-points.ts"];

/** A hash of every file that dist depends on. */
export function fingerprintOfSources(): string {
  const sources = ["core", "adapters", "scripts"]
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)))
    .filter((file) => /^(core|adapters|scripts.build)\b.*\.c?[jt]s$/.test(file) && !/\.test\b/.test(file));
  const hash = createHash("sha256");
  for (const file of [...SETTINGS, ...sources.sort()]) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/** Whether dist was built from the present sources. */
export function isBuildFresh(): boolean {
  return existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprintOfSources();
}

/** Builds dist if it is stale. Whatever tests the package calls this first. */
export default function ensureFreshBuild(): void {
  if (isBuildFresh()) return;
  console.log("Building dist, as the sources have changed.");
  execFileSync(process.execPath, ["--import=tsx", "scripts/build.ts"], { stdio: "inherit" });
}
