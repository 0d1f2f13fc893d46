import { snakeCase } from "./naming.ts";
import { clash, type Place, type Variable } from "./place.ts";

function derivedFlag({ parent, key, options }: Place): string[] {
  if (!parent) return [];
  return [...derivedFlag(parent), ...(options.inline ? [] : [snakeCase(`${key}`)])];
}

/** Any user of the machine can read a command line, so a secret gets no flag unless it asks for one. */
function holdsSecret({ place, item }: Variable): boolean | undefined {
  return place.sensitive || item?.variables.some(holdsSecret);
}

/** How a command line sets a variable: its long flag, its short flag and its position, where it has them. */
export function flagsOf(variable: Variable): [long?: string, short?: string, position?: string] {
  const { place } = variable;
  const { flag, short, position } = place.options;
  const long = flag ?? (!holdsSecret(variable) && derivedFlag(place).join("-").replaceAll("_", "-"));
  return [
    long ? `--${long.replace(/^-+/, "").toLowerCase()}` : undefined,
    short && `-${short}`,
    position ? `position ${position}` : undefined,
  ];
}

/** The variables by flag and position. Branches of a variant may share a variable, and so its flag. */
export function flagTable(variables: readonly Variable[]): Map<string, Variable> {
  const table = new Map<string, Variable>();
  for (const variable of variables) {
    for (const flag of flagsOf(variable)) {
      if (!flag) continue;
      const rival = table.get(flag) ?? variable;
      if (rival.place.name !== variable.place.name) throw clash(rival, variable, flag);
      table.set(flag, rival);
    }
  }
  return table;
}
