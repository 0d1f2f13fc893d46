import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json";
import { ordinaryFields, variablesOf } from "./fields.ts";
import { shapeSource } from "./libraries.ts";
import { median, printRatios } from "./report.ts";

const ROUNDS = 31;

/** The milliseconds that Node takes to run with some arguments. */
export function timeNode(args: readonly string[], cwd: string): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: {}, encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return performance.now() - start;
}

/** What `envcodec run` adds to a script, with the ordinary schema in TypeScript, beside starting Node at all. */
export function benchCommand(folder: string): void {
  const project = join(folder, "command");
  const fields = ordinaryFields();
  mkdirSync(project);
  writeFileSync(
    join(project, "env.config.ts"),
    `import * as env from "envcodec";
    const schema = env.schema(${shapeSource("envcodec", fields)});
    export type Config = env.Infer<typeof schema>;
    export default schema;`,
  );
  const lines = Object.entries(variablesOf(fields)).map(([name, text]) => `${name}=${text}\n`);
  writeFileSync(join(project, ".env"), lines.join(""));

  const run = [join(folder, "node_modules/envcodec", manifest.bin.envcodec), "run", "--", "true"];
  const first = timeNode(run, project);
  const later: number[] = [];
  const bare: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    later.push(timeNode(run, project));
    bare.push(timeNode(["-e", "0"], project));
  }
  printRatios("envcodec run -- true, from the second call on", "ms", {
    envcodec: median(later),
    "node -e 0": median(bare),
    "its first call": first,
  });
}
