// Deno with --allow-env=NARROW_* and no files to read.
import * as env from "envcodec/deno";
import { equal, problems, runTests, test } from "../harness.ts";
import "../suite/index.ts";

test("the adapter reads and changes the names that are allowed, and reports the others", () => {
  const shape = { port: env.port(), hosts: env.list(env.string()), pin: env.secret() };
  const value = { port: 80, hosts: ["a", "b"], pin: new env.Secret("1") };
  env.apply(env.system(), env.marshal(shape, value, { prefix: "NARROW" }));
  equal(env.load(shape, { prefix: "NARROW" }), value);
  equal(
    problems(() => env.load(shape, { prefix: "OTHER" })),
    ["source OTHER_PORT", "source OTHER_HOSTS", "source OTHER_PIN"],
  );
  env.clearDeclared(shape, env.system(), { prefix: "NARROW" });
  equal(
    problems(() => env.load(shape, { prefix: "NARROW" })),
    ["missing NARROW_PORT", "missing NARROW_HOSTS", "missing NARROW_PIN"],
  );
});

Deno.writeTextFileSync(Deno.args[0], JSON.stringify(await runTests()));
