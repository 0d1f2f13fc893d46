import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { QUIET } from "../../scripts/runtimes.ts";

/** Runs an action in a new folder that holds some files, with some variables in the process. Then puts all back. */
export async function sandbox(
  files: Record<string, string | Uint8Array>,
  variables: Record<string, string>,
  action: (folder: string) => unknown,
) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "envcodec-")));
  const [home, before] = [process.cwd(), { ...process.env }];
  try {
    process.chdir(folder);
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
    delete process.env.NODE_ENV;
    Object.assign(process.env, variables);
    await action(folder);
  } finally {
    for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
    Object.assign(process.env, before);
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
}

/** How to start another process of the runtime under test. */
export interface Runtime {
  name: "node" | "deno" | "bun";
  /** What comes between the executable and a script. */
  flags: string[];
  /** The URL of the adapter, for that process to import. */
  entry: string;
}

/** Runs a script with the adapter as `env`, in a child process of this runtime, in the working directory. */
export function runChild(
  runtime: Runtime,
  source: string,
  { args = [], env = process.env, flags = runtime.flags, wrapper = [] } = {},
) {
  const adapter = JSON.stringify(runtime.entry);
  writeFileSync("child.mjs", `import * as env from ${adapter};\n${source}`);
  const [program, ...rest] = [...wrapper, process.execPath, ...flags, "child.mjs", ...args];
  const { status, stdout, stderr, error } = spawnSync(program, rest, {
    env: { ...env, ...QUIET },
    encoding: "utf8",
    timeout: 60_000,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}
