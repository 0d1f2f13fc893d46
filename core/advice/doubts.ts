// Texts that a field took, though whoever wrote them may have meant something else.

import { keepsQuotes } from "../fields/leftovers.ts";
import type { Finding, Found, Place, Read } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { report, warn } from "../schema/report.ts";
import { isSuspect } from "../schema/secrecy.ts";
import { fileNamesOf } from "../schema/variable.ts";
import { isTyped } from "../sources/layer.ts";
import { mayHoldStandIn, type StandIn, standInOf } from "./stand-ins.ts";

function doubtAbout({ raw, value, variable, layer, name, doubt }: Found): string | undefined {
  if (typeof raw !== "string" || doubt) return undefined;
  if (value === true && variable.valueType?.validator && /^(false|0|no|off)$/i.test(raw.trim()))
    return "is read as true, as its validator makes true of any text: use boolean(), or Zod's z.stringbool()";
  if (value !== raw) return undefined;
  if (name !== variable.name && fileNamesOf(variable).includes(name))
    return /\w $/.test(raw) ? "names a file that ends in a space, which is kept: remove it" : undefined;
  const hasComment = raw.includes("#") && /^\S+\s+#\s+[a-z]/i.test(raw) && keepsQuotes(layer);
  return hasComment ? "has a comment after it, which is kept as part of the value: remove it" : undefined;
}

/** The keys within a secret value are part of it, so a doubt about one of its items is told as the whole value's. */
function shownPlace(read: Read, found: Found): Place {
  let { place } = found.variable;
  if (!found.layer.isTree || !isSuspect(read, found)) return place;
  for (let inner: Place | undefined = place; inner; inner = inner.parent)
    if (inner.isItem && typeof inner.key === "string") place = inner.parent as Place;
  return place;
}

/** Tells of a doubt. Where the text is a stand-in, that takes the place of its field's issue. */
function tell(read: Read, found: Found, message: string, standIn: StandIn | undefined): void {
  const { layer, variable } = found;
  const path = pathOf(variable.place).join();
  const at = standIn
    ? read.issues.findIndex(
        (issue) => (issue.name === found.name || issue.name === layer.holder) && issue.path.join() === path,
      )
    : -1;
  // That it is no number, say, only follows from what it is.
  if (at >= 0) read.issues.splice(at, 1);
  const place = shownPlace(read, found);
  const where = { layer, name: place === variable.place ? found.name : place.name };
  if (at >= 0 || (standIn?.isUseless && !read.options.deferMissing)) report(read, place, "invalid", message, where);
  else warn(read, place, "invalid", message, where);
}

/** Whether a finding is a text that the user wrote, and could change. */
function isOwnText(finding: Finding): finding is Found {
  const { layer, raw, variable } = finding;
  if (!layer || typeof raw !== "string" || isTyped(layer)) return false;
  return !variable.place.isInFile && !variable.place.options["~isOfHost"];
}

/** Tells of each text that stands for another value, or that is doubtful in another way. */
export function tellOfDoubts(read: Read): void {
  const texts = read.findings.filter(isOwnText);
  // One search of them all spares an ordinary start from compiling the pattern twice.
  const hasStandIns = mayHoldStandIn(texts.map(({ raw }) => raw).join("\n"));
  for (const found of texts) {
    // The items of a list or map are looked at one by one, if it could be split.
    const isSplit = found.variable.items && found.value !== undefined;
    const standIn = hasStandIns && !isSplit ? standInOf(found, read) : undefined;
    const message = standIn?.message ?? doubtAbout(found);
    if (message) tell(read, found, message, standIn);
  }
}
