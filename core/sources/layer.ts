import type { Origin } from "../problems/issue.ts";
import type { Parsed } from "../text/parsed.ts";
import type { NameTest, SourceContext } from "./context.ts";

/** What any layer can tell about the text that it holds for a name. */
interface Provenance {
  origin(name: string): Origin;
  /** Its place within a document or a whole value, for messages. */
  where?(): string | undefined;
  /** Within the whole value of a list or map: the variable that holds it. */
  readonly holder?: string | undefined;
  /** Whether its references have been replaced already, so that it must not be scanned again. */
  isExpanded?(name: string): boolean;
  /** Whether it is secret for what it was made from. It is only asked when text is about to be shown. */
  isSecret?(name: string, isSecretName: NameTest): boolean;
}

/** Marks a lookup of a name that no field declares. A source that may not look then answers "unset" rather than failing. */
export const GUESS = true;

/** A layer that answers by a variable's name. */
export interface FlatLayer extends Provenance {
  readonly isTree?: undefined;
  /**
   * - `"object"` may hold parsed JSON.
   * - `"process"` holds the variables of other programs too.
   * - `"restricted"` is a process that may not list its names: `names` throws the reason.
   * - `"dotenv"` is a `.env` file, and `"docker"` one in Docker's dialect, which takes no quotes off.
   * - `"content"` is the content of a `file()`.
   */
  readonly kind?: "object" | "process" | "restricted" | "dotenv" | "docker" | "content" | undefined;
  get(name: string, isGuess?: boolean): unknown;
  readonly names?: (() => Iterable<string>) | undefined;
  /** Names beyond `names` that may have a value, which only asking tells. They may then be guessed at. */
  readonly candidatesUnder?: ((prefix: string) => readonly string[]) | undefined;
  /** Whether it gives a name a value, where `get` would do work, such as decrypting, to tell. */
  readonly sets?: ((name: string) => boolean) | undefined;
  /** On a command line: the text of each use of a variable's flag, of which `get` gives the last. */
  readonly uses?: ((name: string) => readonly string[]) | undefined;
}

/** The names by which a document finds a field, beyond its key. */
export interface FieldNames {
  /** Its whole variable name, and the names that its options give it. */
  readonly name: string;
  readonly options: {
    readonly name?: string | undefined;
    readonly variable?: string | undefined;
    readonly aliases?: readonly string[] | undefined;
    readonly deprecatedAliases?: readonly string[] | undefined;
  };
  readonly parent?: FieldNames | undefined;
  readonly key?: string | number | undefined;
  /** Its key is one that a variable lists. */
  readonly isItem?: boolean | undefined;
  /** The variables around it. Its own is there unless it is a group. */
  readonly namesTaken: ReadonlyMap<
    string,
    {
      readonly place: FieldNames;
      readonly items?: { readonly form: "list" | "map"; readonly listedBy?: unknown } | undefined;
    }
  >;
}

/** A layer that stands at one place in a structured value. */
export interface TreeLayer extends Provenance {
  readonly isTree: true;
  /**
   * - `"document"` is a config file, and `"variable"` is what was parsed out of one variable. Both hold input.
   * - `"default"`, `"base"`, `"force"` and `"value"` (under `validate`) hold typed values.
   */
  readonly kind: "document" | "variable" | "default" | "base" | "force" | "value";
  /** What is here: the text of a scalar, or else a value. `name` is the variable it is read for. */
  get(name?: string): unknown;
  /** Steps into the member for a field's key, whatever its case and word separators. */
  member(key: string, field?: FieldNames): TreeLayer | undefined;
  /** Steps into an item of a list or map. `isSecret` goes with it, and with everything within it. */
  item(key: string, isSecret?: () => boolean): TreeLayer | undefined;
  /** What is here as its format types it, such as the number 1.1 for YAML's `1.10`. Untyped text has none. */
  native?(): unknown;
  /** In a parsed text: what is here, with its spelling. */
  readonly parsed?: Parsed | undefined;
  /** It is an XML element, which may stand for a list of one. */
  readonly isElement?: boolean | undefined;
}

/** A source as fields see it. */
export type Layer = FlatLayer | TreeLayer;

/** A source that supplies its own layers. There is no context when it is used without a schema. */
export interface Layered<Context = SourceContext> {
  "~layers"(context?: Context): Layer[];
}

/** The layers that answer by name. */
export function flatLayers(layers: readonly Layer[]): FlatLayer[] {
  return layers.filter((layer) => !layer.isTree);
}

/** Whether a layer holds typed values, as opposed to input that is still to be parsed. */
export function isTyped(layer: Layer | undefined): boolean {
  const kind = layer?.kind;
  return kind === "default" || kind === "base" || kind === "force" || kind === "value";
}

/** A variable's value as text. Numbers, booleans and parsed JSON are written as JSON writes them. */
export function toText(raw: unknown): string | undefined {
  if (raw === undefined || raw === null) return undefined;
  return typeof raw === "object" ? JSON.stringify(raw) : String(raw);
}
