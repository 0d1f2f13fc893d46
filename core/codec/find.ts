import { substitute } from "../dotenv/substitute.ts";
import type { FieldContext } from "../schema/field.ts";
import type { Place, Variable } from "../schema/place.ts";
import { attempt, type Layer } from "../source/layer.ts";
import { typedTree } from "../source/tree.ts";
import { toText } from "../source/view.ts";
import { fail, reasonOf } from "./error.ts";
import { isCredential, shorten } from "./redact.ts";
import { FAILED, type Hit, issueAt, now, type Run, report, reportThrown, settle } from "./run.ts";

/** Whether a variable's value must not be shown, going by its name and by what it was expanded from. */
export function isSecret(run: Run, name: string): boolean {
  return run.plan.isSecret(name) || !!run.derived?.(name, run.plan.isSecret);
}

/** Reads a variable by name on behalf of user code. An empty value yields to a lower layer's. */
export function lookup(run: Run, name: string, probe?: boolean): string | undefined {
  run.asked.add(name);
  let text: string | undefined;
  for (const layer of run.layers) if (!text && !layer.child) text = toText(layer.get(name, probe)) ?? text;
  if (text && isSecret(run, name)) run.secrets.push(text);
  return text;
}

/** What user code sees of a read. A source that throws stays a `"source"` issue on its way through that code. */
export function contextOf(run: Run, place: Place): FieldContext {
  return {
    name: place.name,
    lookup(name) {
      try {
        return lookup(run, name);
      } catch (thrown) {
        return fail("source", name, `${name}: ${reasonOf(thrown, "source").message}`);
      }
    },
  };
}

/** A file's content, through the `readFile` option. */
export function readFile(run: Run, path: string, as: "text" | "bytes"): string | Uint8Array {
  const read = run.options.readFile;
  if (!read) throw new Error("pass readFile, or use an adapter's load");
  return settle(run, `${as} ${path}`, () => read(path, as));
}

function fromFile(run: Run, path: string): string {
  try {
    const content = readFile(run, path, "text");
    const text = typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
    return text.replace(/\r?\n$/, "");
  } catch (thrown) {
    const { code, message } = reasonOf(thrown, "source");
    return fail(code, "", `"${shorten(path, 200)}": ${message}`);
  }
}

/** The highest value that a variable has in `layers`, after `NAME_FILE` and `expand`. */
export function find(run: Run, variable: Variable, layers: readonly Layer[]): Hit | undefined | typeof FAILED {
  const { place } = variable;
  for (const layer of layers) {
    for (let name of variable.names) {
      try {
        let raw = layer.get(name);
        if (typeof raw === "object") now(raw);
        if (place.expand && typeof raw === "string" && !layer.literal) {
          raw = substitute(raw, {
            lookup: (each, bare) => lookup(run, each, bare),
            budget: run,
            limits: run.options.limits,
          });
        }
        const fileName = place.sensitive && !layer.child && `${name}_FILE`;
        if (fileName && !place.scope.names.has(fileName)) {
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
        if (raw === undefined || raw === null) continue;
        if (raw === "" && !(layer.keepsEmpty || (place.options.allowEmpty ?? run.options.allowEmpty))) continue;
        if (place.hidden || (name !== place.name && isCredential(name)) || run.derived?.(name, run.plan.isSecret)) {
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
