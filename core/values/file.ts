import { copy } from "../data/copy.ts";
import { isPlain } from "../data/objects.ts";
import { toField } from "../fields/shape.ts";
import { reasonOf } from "../problems/error.ts";
import type { Origin } from "../problems/issue.ts";
import { REDACTED } from "../problems/printable.ts";
import { type Defaulted, type Field, field, type Infer, type Maybe, type Member } from "../schema/field.ts";
import { absent, noteSet, search, searchDefault } from "../schema/find.ts";
import type { Finding, Node, Place, Read, TypeFacts, Writer } from "../schema/node.ts";
import type { FieldOptions } from "../schema/options.ts";
import { apart, withOptions } from "../schema/place.ts";
import { addFinding, FAILED, fillFinding } from "../schema/read.ts";
import { readFile } from "../schema/read-file.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { cleaned, report } from "../schema/report.ts";
import { isSecretInLayers, isSuspect } from "../schema/secrecy.ts";
import { validated } from "../schema/validated.ts";
import { DeclaredVariable } from "../schema/variable.ts";
import { isClearlyPath, shorten } from "../secrets/suspect.ts";
import { DocumentLayer } from "../sources/document-layer.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { readText } from "../text/encoding.ts";
import { parseJson } from "../text/parse-json.ts";
import { encodeUtf8 } from "../text/utf8.ts";
import { string } from "./string.ts";

/** A file that a variable names, and what it holds. */
export interface FileValue<T> {
  path: string;
  value: T;
}

const FILE_NAME = /^[\w ./\\-]{1,200}\.\w{1,5}$/;

function isFileValue(raw: unknown): raw is FileValue<unknown> {
  return isPlain(raw) && typeof raw.path === "string" && "value" in raw;
}

class FileVariable extends DeclaredVariable {
  readonly type: string = "file path";
  readonly valueType: TypeFacts = { isFile: true };
  readonly expected: string = "the path of a file";
  /** Reads the content. It is never shown, as keys and certificates come this way. */
  readonly content: Node;

  constructor(place: Place, { "~field": { options, bind } }: Field<unknown>) {
    super(place);
    const inner = withOptions(place, { ...options, allowEmpty: true });
    this.content = bind(apart({ ...inner, expand: options.expand, isInFile: true }));
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const { place } = this;
    const start = read.findings.length;
    const finding = addFinding(read, this, layers);
    const fromSource = search(read, this, layers);
    const found = fromSource ?? searchDefault(read, this);
    if (found === FAILED) return FAILED;
    if (!found) return absent(read, finding);
    if (fromSource) noteSet(read, place, found);
    fillFinding(finding, found);

    const { raw } = finding;
    if (isTyped(finding.layer) && isFileValue(raw)) return validated(read, place, copy(raw), start, finding);
    if (typeof raw === "object") return report(read, place, "invalid", `expected ${this.expected}`, finding);
    const path = String(raw).trim();
    if (read.assumed) {
      const assumed = read.assumed.get(place.name) as object | undefined;
      return assumed && { ...assumed, path };
    }
    const value = this.#readContent(read, finding, path);
    if (value === FAILED) return FAILED;
    finding.value = { path, value };
    return validated(read, place, finding.value, start, finding);
  }

  /** Under a name like TLS_KEY, someone may have put the key itself where its path belongs. */
  #mayShow(read: Read, finding: Finding, path: string): boolean {
    if (!isSuspect(read, finding)) return true;
    const { name, layer, inputs = [] } = finding;
    const isFromSecret =
      isSecretInLayers(read, name, layer) ||
      inputs.some((input) => read.isSecretName(input.name) || isSecretInLayers(read, input.name));
    const { sensitive, isInFile } = this.place;
    return !sensitive && !isInFile && !isFromSecret && (isClearlyPath(path) || FILE_NAME.test(path));
  }

  #readContent(read: Read, finding: Finding, path: string): unknown {
    const mayShow = this.#mayShow(read, finding, path);
    const shown = mayShow ? `"${shorten(path, 200)}"` : REDACTED;
    const origin = (): Origin => (finding.layer as Layer).origin(finding.name);
    let layer: Layer;
    try {
      layer = this.#open(read, path, { origin, where: () => shown });
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "source");
      const reason = cleaned(read, message, mayShow ? [] : [finding]);
      return report(read, this.place, code, `could not read ${shown}: ${reason}`, finding);
    }
    return this.content.read(read, [layer]);
  }

  /** The file's content as a layer: raw for `bytes()`, JSON for a shape, which has no one text of its own, or else text. */
  #open(read: Read, path: string, traits: { origin(): Origin; where(): string }): Layer {
    const { name, options, namesTaken } = this.content.place;
    const own = namesTaken.get(name);
    if (own?.valueType?.isBytes && !("encoding" in options)) {
      const content = readFile(read, path, "bytes");
      const bytes = typeof content === "string" ? encodeUtf8(content) : content;
      return tree(bytes, { kind: "base", isExpanded: () => true, ...traits });
    }
    const text = readText(readFile(read, path, "text"), "the file", read.options);
    if (own)
      return { kind: "content", get: (wanted) => (wanted === name ? text : undefined), names: () => [], ...traits };
    return new DocumentLayer(parseJson(text, name, read.options.limits), {
      context: read,
      kind: "variable",
      ...traits,
    });
  }

  format(value: FileValue<unknown>): string {
    return typeof value?.path === "string" ? value.path : refuseToWrite("expected { path, value }");
  }

  write(value: unknown, writer: Writer): void {
    writer.scalar(this, value);
  }
}

/** A variable that holds a path. `content` parses the file: as text by default, and `bytes()` takes it raw. */
export function file<Content extends Member = Field<string>, Optional extends boolean = false, Default = unknown>(
  content?: Content,
  options?: FieldOptions<FileValue<Infer<Content>>, Optional, string> & Defaulted<Default>,
): Field<Maybe<FileValue<Infer<NoInfer<Content>>>, Optional, Default>> {
  const inner = toField(content ?? string(), "the content of a file");
  return field(options, (place) => new FileVariable(place, inner));
}
