import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDotenv } from "../../../core/index.ts";
import { encryption } from "../../encryption/encryption.ts";
import { ON_WINDOWS, project } from "../test-project.ts";

const privateKey = encryption.generatePrivateKey();
const publicKey = encryption.publicKeyOf(privateKey);

/** The variables of a project's `.env`, as the library reads them with the saved keys. */
function opened(at) {
  const env = existsSync(join(at.cwd, ".env.keys")) ? parseDotenv(at.read(".env.keys")) : {};
  const { DOTENV_PUBLIC_KEY, ...rest } = parseDotenv(at.read(".env"), { encryption, env });
  return rest;
}

/** Kills its process at the numbered change to the file system: before it, or for a write halfway through. */
const KILLER = `const fs = require("node:fs");
  let left = Number(process.env.KILL_AT);
  for (const name of ["openSync", "writeSync", "fsyncSync", "chownSync", "chmodSync", "renameSync", "unlinkSync"]) {
    const original = fs[name];
    fs[name] = (...args) => {
      const isChange = name === "openSync" ? args[1] === "wx" : name !== "writeSync" || args[0] > 2;
      if (isChange && left-- === 0) {
        if (name === "writeSync") original(args[0], args[1].slice(0, args[1].length >> 1));
        process.kill(process.pid, "SIGKILL");
      }
      return original(...args);
    };
  }
  require("node:module").syncBuiltinESMExports();`;

const SEALED = {
  ".env": `DOTENV_PUBLIC_KEY="${publicKey}"\nA='${encryption.encrypt("1", publicKey)}'\n`,
  ".env.keys": `DOTENV_PRIVATE_KEY=${privateKey}\n`,
};

test.skipIf(ON_WINDOWS).each([
  ["encrypt", { ".env": "A=1\n" }, 2],
  ["rotate", SEALED, 2],
  ["decrypt", SEALED, 1],
  ["set A=1", SEALED, 1],
])("a kill at any step of %s leaves a file that a saved key opens, and a second try works", (line, files, writes) => {
  let kills = 0;
  for (; ; kills++) {
    const at = project({ ...files, "killer.cjs": KILLER });
    const { status } = at.run(line, { variables: { NODE_OPTIONS: "--require ./killer.cjs", KILL_AT: String(kills) } });
    expect(opened(at)).toEqual({ A: "1" });
    if (status === 0) break;
    expect(status).toBeNull();
    expect(at.run(line).status).toBe(0);
    expect(opened(at)).toEqual({ A: "1" });
  }
  // Each write creates, fills, syncs and renames a file.
  expect(kills).toBeGreaterThanOrEqual(4 * writes);
});
