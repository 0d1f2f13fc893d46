import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { nodeFiles } from "../hosts/node/apis.ts";
import { rewrite } from "./write-file.ts";

function failing(code: string): never {
  throw Object.assign(new Error(code), { code });
}

/** Saves new text over an old file, through a file system with some faults. Gives the folder's files, and any error. */
function save(faults) {
  const folder = mkdtempSync(join(tmpdir(), "envcodec-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, ".env"), "old");
  let message: string | undefined;
  try {
    rewrite({ ...nodeFiles, ...faults }, join(folder, ".env"), () => "new");
  } catch (error) {
    message = error.message;
  }
  const files = readdirSync(folder).map((name) => [
    name.replace(/\.\w+\.bak/, ".bak"),
    readFileSync(join(folder, name), "utf8"),
  ]);
  return { files: Object.fromEntries(files), message };
}

const mounted = { rename: () => failing("EXDEV") };

test("a rename that fails for a moment is tried again", () => {
  let failures = 2;
  const rename = (from, to) => (failures-- ? failing("EPERM") : nodeFiles.rename(from, to));
  expect(save({ rename })).toEqual({ files: { ".env": "new" } });
  expect(save({ rename: () => failing("EPERM") })).toEqual({
    files: { ".env": "old" },
    message: expect.stringContaining("permission denied"),
  });
});

test("a file that is mounted by itself is written in place", () => {
  for (const code of ["EBUSY", "EXDEV"])
    expect(save({ rename: () => failing(code) })).toEqual({ files: { ".env": "new" } });
});

test("a write in place that fails leaves the old content, in the file or else beside it", () => {
  const fullFor = (times: number) => {
    let left = times;
    return (path) => ({ ...nodeFiles.truncate(path), ...(left-- > 0 && { write: () => failing("ENOSPC") }) });
  };
  expect(save({ ...mounted, truncate: () => failing("EROFS") }).files).toEqual({ ".env": "old" });
  expect(save({ ...mounted, truncate: fullFor(1) })).toEqual({
    files: { ".env": "old" },
    message: expect.stringContaining("the disk is full"),
  });
  expect(save({ ...mounted, truncate: fullFor(2) })).toEqual({
    files: { ".env": "", ".env.bak": "old" },
    message: expect.stringMatching(/old content is in .*\.bak/),
  });
});
