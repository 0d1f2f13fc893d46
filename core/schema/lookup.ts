import { fail, reasonOf } from "../problems/error.ts";
import { toText } from "../sources/view.ts";
import { substitute } from "../text/substitute.ts";
import { unsetText, unsetWarning } from "../text/unset.ts";
import type { FieldContext } from "./field.ts";
import { fileVariable, type Place } from "./place.ts";
import { type Hit, issueAt, type Run } from "./read.ts";
import { fromFile } from "./read-file.ts";

/** Whether a variable's value must not be shown, going by its name and by what it was expanded from. */
function isSecret(run: Run, name: string): boolean {
  return run.plan.isSecret(name) || !!run.derived?.(name, run.plan.isSecret);
}

/** Reads a variable by name on behalf of user code. An empty value yields to a lower layer's. */
function lookup(run: Run, name: string, probe?: boolean): string | undefined {
  run.asked.add(name);
  let text: string | undefined;
  const place = run.plan.names.get(name)?.place;
  const fileName = place && fileVariable(place, name, run.plan);
  for (const layer of run.layers) {
    if (text || layer.child) continue;
    text = toText(layer.get(name, probe)) ?? text;
    const path = !text && fileName && toText(layer.get(fileName, true));
    if (path) text = fromFile(run, path);
  }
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

/** Expands the references in a field's text, by the rules of `.env` files. */
export function expandText(run: Run, place: Place, text: string, hit: Omit<Hit, "raw">): string {
  return substitute(text, {
    lookup: (name, bare) => lookup(run, name, bare),
    unset(name, bare) {
      run.options.onWarning?.(issueAt(place, "missing", unsetWarning(name, bare), hit));
      return unsetText(name, bare);
    },
    budget: run,
    limits: run.options.limits,
  });
}
