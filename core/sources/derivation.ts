import type { Run } from "../schema/read.ts";

type Test = (name: string) => boolean;

/** Adds to what a read knows of values made from secrets. `prepare` runs once for each notion of a secret. */
export function addDerivation(run: Run, prepare: (isSecret: Test) => Test): void {
  const former = run.derived;
  const prepared = new Map<Test, Test>();
  run.derived = (name, isSecret) => {
    const test = prepared.get(isSecret) ?? prepare(isSecret);
    prepared.set(isSecret, test);
    return test(name) || !!former?.(name, isSecret);
  };
}
