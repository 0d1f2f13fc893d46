import type { Runtime } from "./report.ts";
import { median, printRatios, runModule } from "./report.ts";

const ROUNDS = 7;

const MAKE_INPUT = `
  import { encryption } from "envcodec/encryption";
  const key = encryption.generatePrivateKey();
  const texts = Array.from({ length: 20 }, (_, at) => "a secret of ordinary length, number " + at);
  const values = texts.map((text) => encryption.encrypt(text, encryption.publicKeyOf(key)));
  console.log(JSON.stringify({ key, texts, values }));`;

/** Each defines `decrypt(value)`. */
const CONTENDERS: Readonly<Record<string, string>> = {
  envcodec: `
    const { encryption } = await import("envcodec/encryption");
    const decrypt = (value) => encryption.decrypt(value, [key]);`,
  eciesjs: `
    const eciesjs = await import("eciesjs");
    const decrypt = (value) => new TextDecoder().decode(eciesjs.decrypt(key, Buffer.from(value.slice(10), "base64")));`,
};

interface Times {
  readonly first: number;
  readonly warm: number;
}

function measurement(input: object, contender: string): string {
  return `
    import { Buffer } from "node:buffer";
    const { key, texts, values } = ${JSON.stringify(input)};
    let start = performance.now();
    ${contender}
    const times = Array.from({ length: 3 }, () => {
      if (values.some((value, at) => decrypt(value) !== texts[at])) throw new Error("a value came back changed");
      const time = performance.now() - start;
      start = performance.now();
      return time;
    });
    console.log(JSON.stringify({ first: times[0], warm: times[2] }));`;
}

/** Decrypting 20 values, beside the library that dotenvx's format comes from. */
export function benchDecrypt(folder: string, runtime: Runtime): void {
  const input = runModule<object>(folder, MAKE_INPUT);
  const runs = Object.entries(CONTENDERS).map(([name, source]) => ({ name, source, times: [] as Times[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { source, times } of runs) times.push(runModule<Times>(folder, measurement(input, source), runtime));
  }
  const medians = (which: keyof Times): Record<string, number> =>
    Object.fromEntries(runs.map(({ name, times }) => [name, median(times.map((each) => each[which]))]));
  printRatios(`Importing, then decrypting 20 values, on ${runtime}`, "ms", medians("first"));
  printRatios(`Decrypting 20 values again, on ${runtime}`, "ms", medians("warm"));
}
