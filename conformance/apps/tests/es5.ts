// Next.js 15, Jest and React Native compile the package to ES5. The conformance suite is run on such a build.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { succeed } from "./processes.ts";
import { copyOf, shared } from "./workspace.ts";

function toEs5(code: string): string {
  const swc = createRequire(join(shared, "package.json"))("@swc/core");
  return swc.transformSync(code, { swcrc: false, jsc: { target: "es5" } }).code;
}

test("the suite passes on the package as SWC compiles it", async () => {
  const app = await copyOf(["vite/package.json"]);
  const dist = join(app, "node_modules/envcodec/dist");
  cpSync(join(shared, "node_modules/envcodec"), join(dist, ".."), { recursive: true });
  // The command is never compiled.
  for (const file of readdirSync(dist).filter((each) => /^(?!cli).*\.js$/.test(each)))
    writeFileSync(join(dist, file), toEs5(readFileSync(join(dist, file), "utf8")));
  expect(readFileSync(join(dist, "core.js"), "utf8")).toContain("Cannot call a class as a function");

  const [outfile, report] = [join(app, "suite.js"), join(app, "report.json")];
  const entryPoints = ["conformance/runners/node.ts"];
  const external = ["envcodec", "node:*"];
  buildSync({ entryPoints, outfile, external, bundle: true, format: "esm", ignoreAnnotations: true });
  // Some of its tests start Node with no permission to read the preload.
  await succeed(".", [outfile, report], { NODE_OPTIONS: "" });
  const { passed, failures } = JSON.parse(readFileSync(report, "utf8"));
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(300);
});
