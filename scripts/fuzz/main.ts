// Feeds seeded random input to each parser: npm run fuzz -- [inputs] [seed] [target...]
import { ConfigError } from "../../core/index.ts";
import { TARGETS, type Target } from "./targets.ts";

const [inputs = "20000", seed = "1", ...chosen] = process.argv.slice(2);

let state = Number(seed) || 1;

/** A whole number below a bound, from a 32-bit xorshift. */
function random(bound: number): number {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % bound;
}

function generate({ pieces }: Target): string {
  let input = "";
  for (let count = random(2) ? random(6) : random(24); count >= 0; count--) {
    input += random(40) ? pieces[random(pieces.length)] : String.fromCharCode(random(random(4) ? 128 : 65_536));
  }
  return input;
}

const prototypes = (): string =>
  [Object, Array, String, Function].map(({ prototype }) => Reflect.ownKeys(prototype).length).join();
const before = prototypes();
// Stack traces would take most of the time.
Error.stackTraceLimit = 0;

for (const name of chosen.length ? chosen : Object.keys(TARGETS)) {
  const target = TARGETS[name];
  if (!target) throw new Error(`the targets are ${Object.keys(TARGETS).join(", ")}`);
  let finds = 0;
  for (let count = 0; count < Number(inputs); count++) {
    const input = generate(target);
    try {
      target.run(input);
    } catch (error) {
      if (!(error instanceof ConfigError) && finds++ < 3) console.log(`${name}: ${JSON.stringify(input)}\n  ${error}`);
    }
  }
  if (prototypes() !== before) throw new Error(`${name} changed a prototype`);
  console.log(`fuzz ${name}: ${inputs} inputs, ${finds} finds`);
  if (finds) process.exitCode = 1;
}
