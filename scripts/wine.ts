import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { nodeBinary } from "./binaries.ts";

/** How a process ended, and what it wrote. */
export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Where and with what a process starts. */
export interface Start {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly input?: string;
}

/** Wine's own drive C:. It is within a `node_modules`, where git and the linter do not follow its link to `/`. */
const PREFIX = resolve("conformance/binaries/windows/node_modules/.wine");

const WINE_VARIABLES = {
  PATH: process.env.PATH,
  HOME: PREFIX,
  LANG: "C.UTF-8",
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Wine would offer to download these two, and add entries to the desktop's menu.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
};

const MISSING = "Wine is not installed. On Debian or Ubuntu: apt-get install --no-install-recommends wine wine64";

/** A path as a program under Wine sees it. */
export function windowsPath(path: string): string {
  return `Z:${resolve(path).replaceAll("/", "\\")}`;
}

/** Installs Node's Windows build, and sets Wine up as Windows 10, below which Node does not start. */
export function prepareWine(): void {
  if (spawnSync("wine", ["--version"], { stdio: "ignore" }).status !== 0) throw new Error(MISSING);
  nodeBinary("windows");
  const receipt = join(PREFIX, "prepared");
  if (existsSync(receipt)) return;
  const { status } = spawnSync("wine", ["winecfg", "-v", "win10"], { env: WINE_VARIABLES, stdio: "ignore" });
  if (status !== 0) throw new Error(`wine winecfg ended with ${status}`);
  writeFileSync(receipt, "");
}

/** Runs Node's Windows build. Under Wine it cannot use a Unix pipe, so its standard streams are files. */
export function runOnWindows(args: readonly string[], { cwd, env, input = "" }: Start = {}): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "envcodec-wine-"));
  const [stdin, stdout, stderr] = ["in", "out", "err"].map((name) => join(folder, name)) as [string, string, string];
  writeFileSync(stdin, input);
  const stdio = [openSync(stdin, "r"), openSync(stdout, "w"), openSync(stderr, "w")];
  try {
    const options = { cwd, env: { ...env, ...WINE_VARIABLES }, stdio, timeout: 900_000 };
    const { status, error } = spawnSync("wine", [nodeBinary("windows"), ...args], options);
    if (error) throw error;
    return { status, stdout: readFileSync(stdout, "utf8"), stderr: readFileSync(stderr, "utf8") };
  } finally {
    for (const descriptor of stdio) closeSync(descriptor);
    rmSync(folder, { recursive: true });
  }
}
