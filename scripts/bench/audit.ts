import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json";
import { timeNode } from "./command.ts";
import { median, printRatios, runModule } from "./report.ts";

const FILES = 4000;
/** One file in this many reads a variable. */
const READS_IN = 40;
const ROUNDS = 5;

/** This project's own sources, with `env` taken out of them. They stand in for an application's. */
function sampleSources(): string[] {
  const files = ["core", "adapters"].flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((file) => join(root, file)),
  );
  return files
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(file, "utf8").replace(/\benv\b/g, "cfg"));
}

/** Times TypeScript's parser on the same files, in a process of its own. Starting Node and loading TypeScript do not count. */
const PARSE = `import { readdirSync, readFileSync } from "node:fs";
  import ts from ${JSON.stringify(pathToFileURL(resolve("node_modules/typescript/lib/typescript.js")))};
  const start = performance.now();
  for (const file of readdirSync("audit/src", { recursive: true }))
    if (file.endsWith(".ts")) ts.createSourceFile(file, readFileSync("audit/src/" + file, "utf8"), ts.ScriptTarget.Latest);
  console.log(performance.now() - start);`;

/** The whole of `envcodec audit`, beside TypeScript's parser. Its first call also compiles the schema. */
export function benchAudit(folder: string): void {
  const project = join(folder, "audit");
  const samples = sampleSources();
  const texts = Array.from({ length: FILES }, (_, at) => {
    const read = at % READS_IN ? "" : `export const setting = Number(process.env.SETTING_${at} ?? 1);\n`;
    return samples[at % samples.length] + read;
  });
  for (const [at, text] of texts.entries()) {
    const directory = join(project, "src", `part${Math.floor(at / 20)}`);
    mkdirSync(directory, { recursive: true });
    writeFileSync(join(directory, `file${at}.ts`), text);
  }
  const fields = texts.flatMap((_, at) => (at % READS_IN ? [] : `SETTING_${at}: env.int({ default: 1 })`));
  writeFileSync(join(project, "env.config.ts"), `import * as env from "envcodec";\nexport default { ${fields} };`);
  writeFileSync(join(project, ".gitignore"), "node_modules\ndist/\n*.log\n.env*\n!.env.example\n/coverage\n**/tmp\n");

  const audit = [join(folder, "node_modules/envcodec", manifest.bin.envcodec), "audit"];
  const first = timeNode(audit, project);
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(timeNode(audit, project));
    theirs.push(runModule<number>(folder, PARSE));
  }
  const megabytes = (texts.reduce((sum, text) => sum + text.length, 0) / 1e6).toFixed(0);
  printRatios(`envcodec audit on ${FILES} files of ${megabytes} MB`, "ms", {
    envcodec: median(ours),
    "TypeScript's parser": median(theirs),
    "its first call": first,
  });
}
