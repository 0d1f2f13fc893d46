import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDotenv } from "../../../core/index.ts";
import { windowsPath } from "../../../scripts/wine.ts";
import { encryption } from "../../encryption/encryption.ts";
import { bin, NODE, ON_WINDOWS, openTerminal, project, RUNTIMES } from "../test-project.ts";

const key = "1".repeat(64);
const publicKey = encryption.publicKeyOf(key);
const seal = (text) => encryption.encrypt(text, publicKey);
const DOTENV = `DOTENV_PUBLIC_KEY=${publicKey}\r\nA='${seal("old")}'\r\nB='${seal("hunter2")}'\r\n`;
const posixTest = test.skipIf(ON_WINDOWS);

/** A project whose editor is a script. Its drafts go into a folder of its own. */
function editing(script, runtime?) {
  const at = project({ ".env": DOTENV, ".env.keys": `DOTENV_PRIVATE_KEY=${key}`, editor: script }, runtime);
  const temp = `${at.cwd}-temp`;
  mkdirSync(temp);
  const variables = { EDITOR: "sh editor", TMPDIR: temp };
  return {
    ...at,
    temp,
    edit: (more = {}) => at.run("edit", { variables: { ...variables, ...more } }),
    variables,
    drafts: () => readdirSync(temp).filter((name) => name.startsWith("envcodec-edit")),
    values: () => parseDotenv(at.read(".env"), { encryption, env: parseDotenv(at.read(".env.keys")) }),
  };
}

test.each(RUNTIMES)("on %s, edit changes only the edited line, from a private folder that it removes", (runtime) => {
  const script = `const fs = require("node:fs"); const path = process.argv[2];
    fs.writeFileSync("modes", [path, path + "/.."].map((each) => (fs.statSync(require("node:path").resolve(each)).mode & 0o777).toString(8)).join());
    fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace("A=old", "A=new").replaceAll("\\r", ""));`;
  const at = editing("", runtime);
  at.write("my editor.cjs", script);
  const { status, stdout, stderr } = at.edit({ EDITOR: `"${NODE}" "my editor.cjs"`, TEMP: windowsPath(at.temp) });
  expect([status, stdout, at.values().A, at.drafts()]).toEqual([0, "Saved .env.\n", "new", []]);
  expect(at.read(".env").replace(/A=.*/, "")).toBe(DOTENV.replace(/A=.*/, ""));
  expect(stderr).toMatch(/^Editing \.env in .*\n$/);
  if (!ON_WINDOWS) expect(at.read("modes")).toBe("600,700");
});

posixTest.each([
  ["fails", 'echo C=work >> "$1"; exit 3', 1, "the editor ended with 3"],
  ["saves a broken file", 'echo C=work >> "$1"; echo "D=\'open" >> "$1"', 1, "no closing quote"],
  ["is stopped with the command", 'echo C=work >> "$1"; kill -TERM "${ENVCODEC_RUN%%.*}"; sleep 60', 143, "SIGTERM"],
  ["meets a change of the same variable", 'echo C=work >> "$1"; echo C=other >> .env', 1, "both changes touch C"],
  ["outlives a killed command", 'echo C=work >> "$1"; kill -KILL "${ENVCODEC_RUN%%.*}"', null, "Editing"],
])("an editor that %s loses nothing, and the plain text is named", (_, script, code, cause) => {
  const at = editing(script);
  const { status, stderr } = at.edit();
  const folder = join(at.temp, at.drafts()[0]);
  expect([status, at.read(".env").replace("C=other\n", "")]).toEqual([code, DOTENV]);
  expect(readFileSync(join(folder, ".env"), "utf8")).toContain("C=work");
  for (const part of [cause, folder]) expect(stderr).toContain(part);
  expect(stderr).not.toContain("hunter2");
  expect(at.run("check", { variables: at.variables }).stderr).toContain(`an unfinished edit of .env is in ${folder}`);
});

posixTest("with no work to keep, no plain text is left", () => {
  const at = editing("");
  expect(at.edit()).toMatchObject({ status: 0, stdout: "Nothing was changed in .env.\n" });
  expect(at.edit({ VISUAL: "no-such-editor" })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("was not found"),
  });
  expect(at.edit({ EDITOR: "" })).toMatchObject({ status: 2, stderr: expect.stringContaining("no terminal") });
  expect([at.read(".env"), at.drafts()]).toEqual([DOTENV, []]);
});

posixTest("a set and a rotate during an edit are kept", () => {
  const at = editing(`echo C=mine >> "$1"; "${NODE}" "${bin}" set A=theirs; "${NODE}" "${bin}" rotate`);
  expect(at.edit()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Warning") });
  const newest = parseDotenv(at.read(".env.keys")).DOTENV_PRIVATE_KEY.split(",")[0];
  const values = parseDotenv(at.read(".env"), { encryption, env: { DOTENV_PRIVATE_KEY: newest } });
  expect(values).toMatchObject({ A: "theirs", B: "hunter2", C: "mine" });
});

posixTest("on a terminal, the editor gets input and Ctrl-C, and a broken file is opened again", async () => {
  const script = `trap 'echo interrupted' INT; echo asking; until read -r line; do :; done
    sed -i '/^C=/d' "$1"; echo "$line" >> "$1"`;
  const at = editing(script);
  const { type, waitFor } = openTerminal(at.cwd, { ...at.variables, EDITOR: "exec sh editor" });
  type(`'${NODE}' '${bin}' edit; echo status $?\n`);
  await waitFor(/asking/);
  type("\x03");
  await waitFor(/interrupted/);
  type('C="open\n');
  await waitFor(/no closing quote.*Press Enter/s);
  type("\n");
  await waitFor(/asking/);
  type("C=typed\n");
  expect((await waitFor(/status (\d+)/))[1]).toBe("0");
  expect([at.values().C, at.drafts()]).toEqual(["typed", []]);
});
