// The types that fields and reads use to call on each other. They refer to one another, and so share a file.

import type { NameTest, SourceContext, Task } from "../sources/context.ts";
import type { Layer } from "../sources/layer.ts";
import type { Naming } from "./naming.ts";
import type { AnyOptions, InnerOptions, ReadOptions } from "./options.ts";
import type { StandardSchema } from "./standard-schema.ts";

/** The branch of a variant that a field stands in. */
export interface Branch {
  /** The name of the variable that picks the branch, and the tag that picks this one. */
  readonly name: string;
  readonly tag: string;
  /** Whether the variant's default gives values to the branch's fields. */
  readonly hasDefaults: boolean;
}

/**
 * Where a field stands in a schema, with what it inherits from the fields around it.
 * The options that every read consults stand here too, since places are all of one form and options are not.
 */
export interface Place extends Pick<AnyOptions, "default" | "defaultByMode" | "optional" | "validate" | "deprecated"> {
  readonly parent?: Place | undefined;
  readonly key?: string | number | undefined;
  /** The whole variable name, or for a group the start of its members' names. */
  readonly name: string;
  /** Other spellings of that name, which follow from an alias or a prefix around it. */
  readonly spellings?: readonly string[] | undefined;
  readonly options: AnyOptions;
  /** The variables declared side by side: those of the schema, or those of one item of a list or map. */
  readonly siblings: Variable[];
  /** The siblings by name, without those of a variant's other branches. */
  readonly namesTaken: Map<string, Variable>;
  readonly separator: string;
  readonly naming?: Naming | undefined;
  /** Declared secret or sensitive. */
  readonly sensitive?: boolean | undefined;
  readonly expand?: boolean | undefined;
  readonly branch?: Branch | undefined;
  /** It is an item of a list or map. */
  readonly isItem?: boolean | undefined;
  /** It is read from the content of a `file()`. */
  readonly isInFile?: boolean | undefined;
}

/** A field at its place. */
export interface Node {
  readonly place: Place;
  /** Of a group: its members. Of a variant: its tag, and its branches by their tags. */
  readonly members?: readonly Node[];
  readonly branches?: ReadonlyMap<unknown, Node>;
  /** Of a secret, a transform or a switched group: the node that it wraps. */
  readonly inner?: Node;
  /** Gives the value, or `FAILED` after reporting why. */
  read(read: Read, layers: readonly Layer[]): unknown;
  write(value: unknown, writer: Writer): void;
  /** Writes what it takes for the value to read back as `undefined`, where no variables at all would not. */
  writeAbsent?(writer: Writer): void;
}

/** What some types can tell of themselves, beyond their words. */
export interface TypeFacts {
  /** The names of the options that it takes beyond those of every field. */
  readonly options?: readonly string[] | undefined;
  /** The only texts that it takes, and the values that they stand for. */
  readonly choices?: readonly unknown[];
  readonly values?: readonly unknown[];
  readonly validator?: StandardSchema | undefined;
  /** The text is a validator's input, which `marshal`'s `format` option may supply. */
  readonly input?: ValidatorInput;
  /** Its values are too few, or too plain, to be a credential. */
  readonly isPlain?: boolean;
  /** It is `bytes()`, or `file()`. */
  readonly isBytes?: boolean;
  readonly isFile?: boolean;
}

/** A node that reads a variable of its own. Usage, flags and hints are made from these. */
export interface Variable extends Node {
  readonly name: string;
  /** The main name, then its other spellings, then the aliases. */
  readonly names: readonly string[];
  /** Whether its text may stand elsewhere: behind a reference, or in the file that `NAME_FILE` names. */
  readonly mayRefer: boolean;
  /** What `fileNamesOf` gives. It is settled at the first read, when every sibling has been declared. */
  fileNames: readonly string[] | undefined;
  /** The type in words: `"integer"`. */
  readonly type: string;
  /** The type as a message asks for it: `"an integer (1-10)"`. */
  readonly expected: string;
  /** What it comes to when no source sets it, if every read can be given the same: its parsed default, or nothing. */
  whenUnset: Finding | undefined;
  /** For a type that is read from its text alone. */
  readonly parse?: ((text: string, doubts: { doubt: string | undefined }) => unknown) | undefined;
  readonly valueType?: TypeFacts;
  /** A value's text. */
  format?(value: never): string;
  /** For a list or map. */
  readonly items?: Items | undefined;
  /** For a union: the variables that it tries in turn, which all have its name. */
  readonly forms?: readonly Variable[];
  /** For a file: what reads its content. */
  readonly content?: Node;
  /** For a composite: the variables that it reads in a read, or else those it is known to read. */
  parts?(read?: Read): readonly string[];
}

/** What a list or map tells about its items. */
export interface Items {
  readonly form: "list" | "map";
  /** An item under a stand-in name, such as `PEERS_<n>`, and its variables. */
  readonly template: Node;
  readonly variables: readonly Variable[];
  /** For a map with `keysFrom`: the variable that lists its keys. */
  readonly listedBy?: Variable | undefined;
  /** Whether a name is that of a variable within some item. */
  owns(name: string): boolean;
  /** Whether a name starts as an item's does, whatever follows the key. */
  hasKeyFor(name: string): boolean;
  /** The items that the variables of a read name. */
  named(read: Read): Node[];
  /** Whether a whole value's text is secret for what it holds. */
  isSecretText(raw: unknown): boolean;
}

/** A schema with its names worked out. */
export interface Plan {
  readonly root: Node;
  readonly variables: readonly Variable[];
  /** The variables whose names are not as variables are usually spelt, each with the usual spelling. */
  readonly oddlyNamed: readonly (readonly [variable: Variable, usual: string])[];
  /** The `prefix` option of the call that it was made for. */
  readonly prefix: string | undefined;
  /** Whether a name belongs to a secret field, or looks like a credential. */
  readonly isSecretName: NameTest;
  /** The variables that answer to a name. Through an alias, a part or a variant's branch there may be several. */
  readersOf(name: string): readonly Variable[];
}

/** What a read found for one variable. It holds all that is needed to tell, later, whether the text is secret. */
export interface Finding {
  readonly variable: Variable;
  /** The layers that were searched, highest first. */
  readonly layers: readonly Layer[];
  /** The layer that set it, if one did, and under which name. */
  layer: Layer | undefined;
  name: string;
  /** Text, parsed JSON or a typed value, as the layer gave it. */
  raw: unknown;
  /** What the field made of it. */
  value: unknown;
  /** What its type found doubtful about it, worded to follow the name. */
  doubt: string | undefined;
  /** The other texts that went into it, by a reference or a `lookup`. */
  inputs: Finding[] | undefined;
  /** One of those could not be read, so its own text is not at fault. */
  isUnreadable?: boolean;
  /** On the first finding that went into a transform: what that made. */
  readonly derived?: Derived;
}

/** The result of a transform, as far as others need to know of it. */
export interface Derived {
  /** The place of the outermost transform. */
  readonly place: Place;
  /** The texts in the result that may have been made from a secret. */
  secrets(): string[];
}

/** A finding that some layer set. */
export interface Found extends Finding {
  layer: Layer;
}

/** The names of a layer that a list or map has asked for, and how often they have been looked through. */
export interface Listing {
  readonly layer: Layer;
  names: readonly string[];
  scans: number;
}

/** A task that judges a field's value, and so must not start while that value may still change. */
export interface Check<T> extends Task<T> {
  readonly place: Place;
  /** What it judges. Where an earlier outcome is used again, this becomes what that was given. */
  input: unknown;
}

/** The state of one read. */
export interface Read extends SourceContext {
  readonly plan: Plan;
  readonly options: ReadOptions & InnerOptions;
  layers: readonly Layer[];
  /** One for each variable that was read, in order. */
  readonly findings: Finding[];
  /** The names that were read and are no field's own: references, items, and groups given as JSON. */
  readonly otherNames: string[];
  readonly listings: Listing[];
  /** Whether a source has set anything. In a trial, this is how a group learns that some of it is set. */
  isSet: boolean;
  /** How many missing values `deferMissing` has put off. */
  deferred: number;
  /** Only a read that must not open files or wait has it: by variable, the values to assume. */
  readonly assumed: ReadonlyMap<string, unknown> | undefined;
}

/** A value as the texts of its scalars, in the shape that JSON would give it. */
export type TextTree = string | null | TextTree[] | { [key: string]: TextTree };

/** What a validator is given: a variable's text, or the JSON that the text spells. */
export type ValidatorInput = "text" | "json";

/** What a node writes itself to. It collects variables, or within a collection's whole value a {@link TextTree}. */
export interface Writer {
  /** Whether a tree is being collected. */
  readonly isInTree: boolean;
  /** Whether the values are those from before their transforms. */
  readonly isUntransformed: boolean;
  /** Writes one node. `undefined` mostly writes nothing, and what the node throws becomes an issue. */
  node(node: Node, value: unknown): void;
  /** Writes a scalar's text. */
  scalar(variable: Variable, value: unknown, input?: ValidatorInput): void;
  /** Notes a value that cannot be read back on the spot, for a read that assumes it. */
  assume(key: string, value: unknown): void;
  /** Writes the members of an object. */
  members(place: Place, nodes: readonly Node[], value: unknown): void;
  /** Sets a place's variable, or another by its `name`. */
  put(place: Place, text: string, name?: string): void;
  /** Within a tree, adds a container for a place and fills it. */
  nest(place: Place, empty: TextTree, fill: () => void): void;
  /** The tree of a node's value, to be written in the given form. */
  tree(node: Node, value: unknown, form: "json" | "delimited"): TextTree;
  /** Whether a value is one that a node could have given. */
  suits(node: Node, value: unknown): boolean;
  /** Writes a value in the first of several forms that reads back equal, or else in the last. */
  choose(node: Node, value: unknown, forms: readonly ((writer: Writer) => void)[]): void;
}
