// Feeds a dialect single values of several megabytes, whose memory must follow their size and not their count of escapes.
import { ConfigError, type Dialect, parseDotenv } from "../../core/index.ts";

const [dialect, length] = process.argv.slice(2) as [Dialect, string];

/** What stands before the run, its unit, and what closes it. */
const VALUES = [
  ['A="', "\\n", '"'],
  ['A="$B', "\\\\", '"'],
  ['A="', "x\r\n", '"'],
  ['A="', "x\n", ""],
  ["A=", "$$", ""],
] as const;

let count = 0;
for (const [lead, unit, end] of VALUES) {
  try {
    parseDotenv(lead + unit.repeat(Number(length) / unit.length) + end, { dialect, onWarning() {} });
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
  }
  count++;
}
console.log(count);
