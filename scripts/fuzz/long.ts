// Feeds one parser long runs of its own pieces, where backtracking or rescanning would show as a hang.
import { ConfigError } from "../../core/index.ts";
import { TARGETS } from "./targets.ts";

const [name = "", length] = process.argv.slice(2);
const target = TARGETS[name];
if (!target) throw new Error(`the targets are ${Object.keys(TARGETS).join(", ")}`);

Error.stackTraceLimit = 0;
let count = 0;
for (const piece of new Set(target.pieces)) {
  for (const [lead, unit] of [
    ["", piece],
    ["A=", piece],
    ["A=", `${piece}1`],
  ] as const) {
    try {
      target.run(`${lead}${unit.repeat(Number(length) / unit.length)}!`);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
    }
    count++;
  }
}
console.log(count);
