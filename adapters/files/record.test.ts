import { mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { nodeFiles } from "../hosts/node/apis.ts";
import { FileRecord } from "./record.ts";

test("an idle look asks once about each file, and still sees a link move", () => {
  const folder = mkdtempSync(join(tmpdir(), "envcodec-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name) => join(folder, name);
  mkdirSync(at("real"));
  for (const name of ["real/a", "real/b"]) writeFileSync(at(name), "same");
  symlinkSync("real/a", at("link"));
  const live = { ...nodeFiles, stat: vi.fn(nodeFiles.stat), realPath: vi.fn(nodeFiles.realPath) };
  const record = new FileRecord(live);
  for (const ask of ["stat", "realPath", "read"]) record.files[ask](at("link"));
  expect(record.refresh()).toBe(false);

  vi.clearAllMocks();
  expect(record.refresh()).toBe(false);
  expect([live.stat.mock.calls.length, live.realPath.mock.calls.length]).toEqual([1, 0]);

  symlinkSync("real/b", at("next"));
  renameSync(at("next"), at("link"));
  expect(record.refresh()).toBe(true);
});
