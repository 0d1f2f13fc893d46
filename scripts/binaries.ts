import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

function install(folder: string): void {
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  const receipt = join(folder, "node_modules/.installed-from");
  if (existsSync(receipt) && readFileSync(receipt, "utf8") === lock) return;
  const { status, stderr, error } = spawnSync("npm", ["ci", "--prefix", folder, "--no-audit", "--no-fund"], {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`npm ci failed in ${folder}: ${error?.message ?? stderr}`);
  writeFileSync(receipt, lock);
}

/** The path of the Node in a folder of `conformance/binaries`. It is installed from npm when it is first needed. */
export function nodeBinary(name: "node24" | "windows"): string {
  const folder = resolve("conformance/binaries", name);
  install(folder);
  const modules = join(folder, "node_modules");
  const file = name === "windows" ? "node.exe" : "node";
  const candidates = readdirSync(modules).map((each) => join(modules, each, "bin", file));
  const binary = candidates.find((path) => existsSync(path));
  if (!binary) throw new Error(`${folder}/package.json lists no build for ${process.platform} on ${process.arch}`);
  return binary;
}
