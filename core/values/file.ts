import { copy } from "../data/copy.ts";
import { toField } from "../fields/group.ts";
import { reasonOf } from "../problems/error.ts";
import type { Origin } from "../problems/issue.ts";
import { REDACTED, scrub, shorten } from "../problems/redact.ts";
import { type Field, type FieldOptions, field, type Infer, type Maybe, type Member } from "../schema/field.ts";
import { absent, locate } from "../schema/find.ts";
import { createScope, declare, namesOf, type Place, type Variable } from "../schema/place.ts";
import { FAILED, type Hit, type Run, report, validated } from "../schema/read.ts";
import { readFile } from "../schema/read-file.ts";
import { refuse } from "../schema/writer.ts";
import { spotLayer } from "../sources/document-layer.ts";
import type { Layer } from "../sources/layer.ts";
import { isPlain } from "../sources/tree.ts";
import { readText } from "../text/encoding.ts";
import { parseJson } from "../text/parse-json.ts";
import type { Spot } from "../text/parsed.ts";
import { string } from "./string.ts";

/** A file that a variable names, and what it holds. */
export interface FileValue<T> {
  path: string;
  value: T;
}

/** Reads and parses the file. Its content is never shown, as keys and certificates come this way. */
function readContent(run: Run, place: Place, content: Field<unknown>, path: string, shown: string, hit: Hit): unknown {
  const { options, bind } = content["~field"];
  const scope = createScope();
  const node = bind({ ...place, options, scope, hidden: true, expand: options.expand });
  const binary = scope.names.get(place.name)?.type.startsWith("bytes") && !("encoding" in options);
  let raw: string | Uint8Array;
  let json: Spot | undefined;
  try {
    raw = readFile(run, path, binary ? "bytes" : "text");
    if (!binary) raw = readText(raw, "the file", run.options);
    else if (typeof raw === "string") raw = new TextEncoder().encode(raw);
    // A shape has no one text of its own, so its file is JSON.
    if (!scope.names.has(place.name)) json = parseJson(raw as string, place.name, run.options.limits);
  } catch (thrown) {
    const { code, message } = reasonOf(thrown, "source");
    return report(
      run,
      place,
      code,
      `could not read ${shown}: ${scrub(message, shown === REDACTED ? [path] : [])}`,
      hit,
    );
  }
  const layer: Layer = {
    get: (name) => (name === place.name ? raw : undefined),
    names: () => [],
    origin: () => hit.layer.origin(hit.name),
    where: shown,
    typed: binary,
    keepsEmpty: true,
  };
  const origin = (): Origin => layer.origin(place.name);
  return node.read({ ...run, trace: undefined }, [
    json ? spotLayer(json, { run, origin, where: shown, traits: {} }) : layer,
  ]);
}

function bindFile(place: Place, content: Field<unknown>): Variable {
  const variable: Variable = {
    place,
    names: namesOf(place),
    type: "file path",
    expected: "the path of a file",
    hidden: place.hidden,
    lateDefault: true,
    format: (value: FileValue<unknown>) =>
      typeof value?.path === "string" ? value.path : refuse("expected { path, value }"),
    write: (value, writer) => writer.scalar(variable, value),
    read(run, layers) {
      const mark = run.secrets.length;
      const hit = locate(run, variable, layers);
      if (!hit) return absent(run, variable);
      if (hit === FAILED) return hit;
      const { raw } = hit;
      if (hit.layer.typed && isPlain(raw) && typeof raw.path === "string" && "value" in raw)
        return validated(run, place, copy(raw), mark, hit);
      if (typeof raw === "object") return report(run, place, "invalid", `expected ${variable.expected}`, hit);
      if (run.assumed)
        return run.assumed.get(place.name) && { ...(run.assumed.get(place.name) as object), path: String(raw).trim() };

      const path = String(raw).trim();
      // Under a name like TLS_KEY, someone may have put the key itself where its path belongs.
      const mayShow =
        run.secrets.length === mark ||
        (!place.sensitive && /^[\w ./\\:~-]{1,200}$/.test(path) && /^[./~]|^\w:\\|\.\w{1,5}$/.test(path));
      const value = readContent(run, place, content, path, mayShow ? `"${shorten(path, 200)}"` : REDACTED, hit);
      return value === FAILED ? value : validated(run, place, { path, value }, mark, hit);
    },
  };
  return declare(variable);
}

/** A variable that holds a path. `content` parses the file: as text by default, and `bytes()` takes it raw. */
export function file<Content extends Member = Field<string>, Optional extends boolean = false>(
  content?: Content,
  options?: FieldOptions<FileValue<Infer<Content>>, Optional, string>,
): Field<Maybe<FileValue<Infer<NoInfer<Content>>>, Optional>> {
  const inner = toField(content ?? string(), "the content of a file");
  return field(options, (place) => bindFile(place, inner));
}
