import { fail, reasonOf } from "../problems/error.ts";
import { decrypt, isCiphertext, PRIVATE_KEY } from "../sources/ciphertext.ts";
import { flatLayers, GUESS, toText } from "../sources/layer.ts";
import { substitute } from "../text/substitute.ts";
import { unsetText, unsetWarning } from "../text/unset.ts";
import type { Finding, Place, Read } from "./node.ts";
import type { FieldContext, Modes } from "./options.ts";
import { createFinding } from "./read.ts";
import { readValueFile } from "./read-file.ts";
import { warn } from "./report.ts";
import { fileNamesOf } from "./variable.ts";

/** A variable's text as the field of that name would see it: an empty value yields to `NAME_FILE` and to lower layers. */
function textOf(read: Read, name: string, isGuess: boolean | undefined): string | undefined {
  const variable = read.plan.root.place.namesTaken.get(name);
  const fileName = variable && fileNamesOf(variable)[0];
  let text: string | undefined;
  for (const layer of flatLayers(read.layers)) {
    text = toText(layer.get(name, isGuess)) ?? text;
    const path = !text && fileName && toText(layer.get(fileName, GUESS));
    if (path) text = readValueFile(read, fileName, path);
    if (text) break;
  }
  return text;
}

/** Notes that another text went into a finding, which is then secret if that text is. */
export function addInput(finding: Finding, name: string, raw: unknown): Finding {
  const input = { ...createFinding(finding.variable, []), name, raw };
  finding.inputs ??= [];
  finding.inputs.push(input);
  return input;
}

/** Decrypts what was found, if it is encrypted, and returns it. A private key went into it, which makes it secret. */
export function plainText(read: Read, finding: Finding): unknown {
  if (!isCiphertext(finding.raw)) return finding.raw;
  finding.raw = decrypt(finding.raw, read.options.encryption, read.layers);
  addInput(finding, PRIVATE_KEY, finding.raw);
  return finding.raw;
}

/** The mode of a read. */
export function modeOf(read: Read): string {
  return read.options.mode ?? textOf(read, "NODE_ENV", GUESS)?.trim() ?? "";
}

/** Whether a field's `requiredIn` takes in the mode of a read. */
export function isRequiredNow(read: Read, { options }: Place): boolean | undefined {
  const modes = options.requiredIn;
  if (!modes?.except) return modes?.includes(modeOf(read));
  return !read.options["~anyMode"] && !modes.except.includes(modeOf(read));
}

/** The modes in which a field is required, in words that follow "required". */
export function modesInWords(modes: Modes): string {
  return `${modes.except ? "except " : ""}in ${[modes.except ?? modes].flat().join(" or ") || "no mode"}`;
}

/** Another variable's text. A source's failure keeps its code, also on its way through user code. */
function lookUp(read: Read, finding: Finding, name: string, isGuess?: boolean): string | undefined {
  read.otherNames.push(name);
  try {
    const text = textOf(read, name, isGuess);
    return text && (plainText(read, addInput(finding, name, text)) as string);
  } catch (thrown) {
    const { code, message } = reasonOf(thrown, "source");
    finding.isUnreadable = true;
    // A guessed name may be the tail of a password.
    return fail(code, name, `${isGuess ? "a reference" : name}: ${message}`);
  }
}

/** What user code sees of a read. */
export function contextOf(read: Read, finding: Finding): FieldContext {
  return { name: finding.variable.place.name, lookup: (name) => lookUp(read, finding, name) };
}

/** Expands the references in the text that was found, by the rules of `.env` files. */
export function expandReferences(read: Read, finding: Finding): void {
  const { raw, layer, name, variable } = finding;
  if (typeof raw !== "string" || layer?.isExpanded?.(name)) return;
  const say = (message: string): void => warn(read, variable.place, "missing", message, finding);
  finding.raw = substitute(raw, {
    lookup: (wanted, isBare) => lookUp(read, finding, wanted, isBare),
    unset(wanted, isBare) {
      say(unsetWarning(wanted, isBare));
      return unsetText(wanted, isBare);
    },
    warn: say,
    budget: read,
    limits: read.options.limits,
  });
}
