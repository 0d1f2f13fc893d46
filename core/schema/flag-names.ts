import { snakeCase } from "../text/case.ts";
import type { Place, Variable } from "./node.ts";
import { isWithin } from "./place.ts";
import { clash, holds } from "./variable.ts";

/** How a command line sets a variable, where it can. A position is written `position 1`. */
export interface FlagNames {
  readonly long: string | undefined;
  readonly short: string | undefined;
  readonly position: string | undefined;
}

function wordsOf({ parent, key, options }: Place): string[] {
  if (!parent) return [];
  return options.inline ? wordsOf(parent) : [...wordsOf(parent), snakeCase(`${key}`)];
}

/** A variable's flags. Any user of the machine can read a command line, so a secret gets none unless it asks for one. */
export function flagsOf(variable: Variable): FlagNames {
  const { flag, short, position } = variable.place.options;
  const derived = holds(variable, ({ sensitive }) => sensitive)
    ? ""
    : wordsOf(variable.place).join("-").replaceAll("_", "-");
  const long = flag ?? derived;
  return {
    long: long ? `--${long.replace(/^-+/, "").toLowerCase()}` : undefined,
    short: short && `-${short}`,
    position: position ? `position ${position}` : undefined,
  };
}

/** Whether a variable, or anything around it, asks to be left out of help. */
export function isUnadvertised({ place }: Variable): boolean {
  return isWithin(place, ({ options }) => options.hidden);
}

/** The variables by flag and position. Branches of a variant may share a variable, and so its flag. */
export function flagTable(variables: readonly Variable[]): Map<string, Variable> {
  const table = new Map<string, Variable>();
  for (const variable of variables) {
    for (const flag of Object.values(flagsOf(variable))) {
      if (!flag) continue;
      const first = table.get(flag) ?? variable;
      if (first.place.name !== variable.place.name) throw clash(first, variable, flag);
      table.set(flag, first);
    }
  }
  return table;
}
