// The rule against the real loaders. The frameworks' own are in the tests of real apps.
import { parseEnv } from "node:util";
import dotenv from "dotenv";
import { expand } from "dotenv-expand";
import { expect, test } from "vitest";
import { scan } from "../../../core/dotenv/scan.ts";
import { parseDotenv } from "../../../core/index.ts";
import { objectVariables } from "../../hosts/node/apis.ts";
import { copiedNames } from "./copies.ts";

const LOADERS = {
  dotenv: (text) => dotenv.parse(text),
  "dotenv-expand": (text) => expand({ parsed: dotenv.parse(text), processEnv: {} }).parsed,
  "--env-file": (text) => parseEnv(text),
};

const VALUES = [
  ...["pa$word-p#ss", "p#ss", "#00aa55", "$2b$10$abc.def", "a$$b", "x\\$y", "${B}/x", "$B/$C", "${NONE:-${B}}"],
  ...["'pa$word'", '"pa$word"', "`pa$word`", '"C:\\new\\table"', '"say \\"hi\\""', '"{"k":"v"}"', '"a\\tb\\n"'],
  ...["pg://u:p$x#y@h/db", '"one\ntwo $B"', "x # note", "'${C}'", "${C}${C}", "end$"],
];

test.each(Object.keys(LOADERS))("every value that %s reads otherwise is known for its copy, and no other", (name) => {
  for (const value of VALUES) {
    const text = `B=b\nC=c$d#e\nA=${value}\n`;
    const [theirs, ours] = [LOADERS[name](text), parseDotenv(text)];
    const host = { variables: objectVariables(() => theirs) };
    const differing = Object.keys(ours).filter((each) => theirs[each] !== ours[each]);
    expect([...copiedNames(host, [scan(text, {})], true)], value).toEqual(differing);
    const exported = { variables: objectVariables(() => ({ ...theirs, A: `${theirs.A}!` })) };
    expect(copiedNames(exported, [scan(text, {})], true), value).not.toContain("A");
  }
});
