// `run` and `export` hand on variables from which a program reads what the load did, whatever the schema.
import * as env from "envcodec";
import { test } from "vitest";
import { chooser, equal } from "../../../conformance/harness.ts";
import { READING, randomSchemas } from "../../../conformance/random-schemas.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { ChildVariables } from "../process/child-variables.ts";
import { checkConfiguration } from "./checked.ts";
import { handOver } from "./hand-over.ts";
import { writtenVariables } from "./written.ts";

const SEEDS = 250;

/** Some layers that give a field a value. Variables come from `marshal`, and so does a document, as a list's one item. */
function sourcesFor(field, choose) {
  const variables = () => env.marshal({ x: field.make() }, { x: field.sample() });
  function document() {
    const value = field.sample();
    if (value === undefined) return [];
    const { X } = env.marshal({ x: env.map(field.make()) }, { x: { "no name": value } });
    return env.document({ x: JSON.parse(X)["no name"] });
  }
  return choose([() => [], variables, document, () => [variables(), document()], () => [variables(), variables()]])();
}

async function forEachLoad(agrees) {
  const failures = [];
  let judged = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const choose = chooser(seed * 2_654_435_761);
    const { any, member } = randomSchemas(choose, { hasInverses: seed % 2 === 0, hasWholeNames: false });
    const field = member(any(seed % 4));
    const shape = { x: field.make() };
    // The same schema with its inverses, which writing the sources needs.
    const twin = randomSchemas(chooser(seed * 2_654_435_761), { hasWholeNames: false });
    let sources: unknown;
    try {
      sources = sourcesFor(twin.member(twin.any(seed % 4)), choose);
    } catch (error) {
      if (error instanceof env.ConfigError) continue;
      throw error;
    }
    const loaded = env.safeUnmarshal(shape, sources, READING);
    if (!loaded.ok) continue;
    judged++;
    try {
      const checked = await checkConfiguration(
        currentHost(),
        shape,
        { sources, environment: false, ...READING },
        () => {},
      );
      equal(env.unmarshal(shape, await agrees(checked), READING), loaded.value);
    } catch (error) {
      failures.push(`seed ${seed}: ${field.code}\n${error.message}`);
    }
  }
  const [shortest] = failures.sort((a, b) => a.length - b.length);
  if (shortest) throw new Error(`${failures.length} of ${SEEDS} schemas break it. The shortest is ${shortest}`);
  equal(judged > SEEDS * 0.75, true, `only ${judged} loads were judged`);
}

test("law: export agrees with the load", () => forEachLoad((checked) => writtenVariables(currentHost(), checked)));

test("law: run agrees with the load", () =>
  forEachLoad(async (checked) => {
    const variables = new ChildVariables();
    await handOver(currentHost(), checked, variables);
    return variables;
  }));
