import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import * as env from "../../../core/index.ts";
import { DIALECTS, variablesAsText } from "../inputs/dialects.ts";
import { githubAssignments, githubMasks } from "./github.ts";
import { kubernetesManifests } from "./kubernetes.ts";

const PIECES = [
  ..."\"'`\\$#%=:;&|<>{}[]!*~ \t\n\r\x01\x1b\x7f\x85\xa0\u2028\ufeff\uffffé😀",
  ...["${A}", "$$", "$(x)", "%0A", "---", "END", "\nEND\n", "A<<END", "::error::", "no", "1e3", "null"],
];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 }), fc.string({ unit: "grapheme" }));
const name = fc.oneof(fc.constantFrom("Y", "NO", "on", "null", "END"), fc.stringMatching(/^V_[A-Z0-9]{0,4}$/));
const setting = fc
  .tuple(name, text, fc.boolean())
  .map(([name, text, secret]) => ({ name, text, secrets: secret ? [text] : [] }));
const settings = fc.uniqueArray(setting, { selector: (each) => each.name, maxLength: 5 });
const recordOf = (all) => Object.fromEntries(all.map(({ name, text }) => [name, text]));
const holds = (property) => fc.assert(fc.property(settings, property), { seed: 14, numRuns: 500 });

test.each(["1.1", "1.2"])(
  "Kubernetes manifests read back equal as YAML %s, with secrets only in the Secret",
  (version) => {
    holds((all) => {
      const output = kubernetesManifests(all, "no");
      expect(output).not.toMatch(/[^\n -~\xa0-\ufffd]|[\u2028\u2029\ufeff]/);
      const [configMap, secret] = parseAllDocuments(output, { version }).map((document) => document.toJS());
      const decoded = Object.entries(secret.data).map(([key, data]) => [key, Buffer.from(data, "base64").toString()]);
      expect([configMap.metadata.name, secret.metadata.name]).toEqual(["no", "no"]);
      expect(configMap.data).toEqual(recordOf(all.filter((each) => !each.secrets.length)));
      expect(Object.fromEntries(decoded)).toEqual(recordOf(all.filter((each) => each.secrets.length)));
    });
  },
);

/** Reads `$GITHUB_ENV` as GitHub documents it. */
function readGithubEnv(file) {
  const lines = file.split("\n").slice(0, -1);
  const variables = {};
  while (lines.length) {
    const [name, delimiter] = lines.shift().split("<<");
    variables[name] = lines
      .splice(0, lines.indexOf(delimiter) + 1)
      .slice(0, -1)
      .join("\n");
  }
  return variables;
}

test("GitHub's file reads back equal, and each secret has one line that masks it", () => {
  holds((all) => {
    fc.pre(all.every((each) => !each.text.endsWith("\r")));
    expect(readGithubEnv(githubAssignments(all))).toEqual(recordOf(all));
    const lines = githubMasks(all)
      .split(/[\r\n]/)
      .slice(0, -1);
    const unescaped = lines.map((line) => line.replace(/%(25|0D|0A)/g, decodeURIComponent));
    const secrets = new Set(all.flatMap((each) => each.secrets).filter((secret) => secret.trim()));
    expect(unescaped).toEqual([...secrets].map((secret) => `::add-mask::${secret}`));
  });
});

const CANNOT_HOLD = { docker: /\n/, systemd: /[\uffff]/ };

test.each([...DIALECTS, "json"])("%s text reads back equal, or is refused for what it cannot hold", (format) => {
  holds((all) => {
    const write = () => variablesAsText(recordOf(all), format);
    if (all.some((each) => CANNOT_HOLD[format]?.test(each.text))) expect(write).toThrow(env.ConfigError);
    else
      expect(format === "json" ? JSON.parse(write()) : env.parseDotenv(write(), { dialect: format })).toEqual(
        recordOf(all),
      );
  });
});

test("a real shell reads back equal what was written for it", () => {
  const texts = fc.sample(text, { seed: 14, numRuns: 500 });
  const variables = Object.fromEntries(texts.map((each, at) => [`V_${at}`, each]));
  const input = `${variablesAsText(variables, "shell")}exec '${process.execPath}' -p 'JSON.stringify(process.env)'`;
  expect(JSON.parse(execFileSync("sh", { input, encoding: "utf8" }))).toMatchObject(variables);
});
