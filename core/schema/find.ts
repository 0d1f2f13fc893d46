import { attempt, type Layer } from "../sources/layer.ts";
import { isDefault, typedTree } from "../sources/tree.ts";
import { contextOf, expandText } from "./lookup.ts";
import { fileVariable, type Place, type Variable } from "./place.ts";
import { FAILED, type Hit, issueAt, now, type Run, report, reportThrown } from "./read.ts";
import { fromFile } from "./read-file.ts";

/** The highest value that a variable has in `layers`, after `NAME_FILE` and `expand`. */
export function find(run: Run, variable: Variable, layers: readonly Layer[]): Hit | undefined | typeof FAILED {
  const { place } = variable;
  for (const layer of layers) {
    for (let name of variable.names) {
      try {
        let raw = layer.get(name);
        if (typeof raw === "object") now(raw);
        if (place.expand && typeof raw === "string" && !layer.literal && !layer.substituted?.(name)) {
          raw = expandText(run, place, raw, { name, layer });
        }
        const fileName = !layer.child && fileVariable(place, name);
        if (fileName) {
          run.asked.add(fileName);
          const probe = (): unknown => now(layer.get(fileName, true));
          const path = raw ? attempt(probe) : probe();
          if (path && raw) {
            run.found++;
            return report(run, place, "invalid", `is set along with ${fileName}: unset one`, { name, layer });
          }
          if (path) {
            name = fileName;
            raw = fromFile(run, String(path));
          }
        }
        if (raw === undefined || (raw === null && !isDefault(layer))) continue;
        if (raw === "" && !(layer.keepsEmpty || (place.options.allowEmpty ?? run.options.allowEmpty))) continue;
        if (
          place.hidden ||
          (name !== place.name && run.plan.isSecret(name)) ||
          run.derived?.(name, run.plan.isSecret)
        ) {
          run.secrets.push(
            (typeof raw === "object" && attempt(() => JSON.stringify(raw))) || `${attempt(() => String(raw))}`,
          );
        }
        return { raw, name, layer };
      } catch (thrown) {
        return reportThrown(run, place, thrown, { name, layer });
      }
    }
  }
  return undefined;
}

/** Notes that a source set a field. */
export function noteSet(run: Run, place: Place, hit: Omit<Hit, "raw">): void {
  run.found++;
  const { deprecated } = place.options;
  if (!deprecated || hit.layer.typed) return;
  const advice = deprecated === true ? "" : `: ${deprecated}`;
  run.options.onWarning?.(issueAt(place, "deprecated", `is deprecated${advice}`, hit));
}

/** A variable's default, as if a layer had held it. */
export function findDefault(run: Run, variable: Variable): Hit | undefined | typeof FAILED {
  const { place } = variable;
  let value = run.options.defaults === false ? undefined : place.options.default;
  try {
    if (typeof value === "function") value = value(contextOf(run, place));
  } catch (thrown) {
    return reportThrown(run, place, thrown);
  }
  return value === undefined ? undefined : find(run, variable, [typedTree(value, "default")]);
}

/** A variable's value in the layers, or else its default. */
export function locate(run: Run, variable: Variable, layers: readonly Layer[]): Hit | undefined | typeof FAILED {
  const mark = run.secrets.length;
  let hit = find(run, variable, layers);
  if (!hit) hit = findDefault(run, variable);
  else if (hit !== FAILED) noteSet(run, variable.place, hit);
  run.trace?.(variable, hit === FAILED ? undefined : hit, layers, run.secrets.length > mark);
  return hit;
}

/** The outcome for a variable that nothing sets. */
export function absent(run: Run, { place, expected }: Variable): undefined | typeof FAILED {
  const { optional, description } = place.options;
  if (optional) return undefined;
  return report(run, place, "missing", `is missing: set it to ${expected}${description ? ` (${description})` : ""}`);
}
