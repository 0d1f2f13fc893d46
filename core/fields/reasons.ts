// Adds to "is missing" why a setting is needed, where that is only because of another.
import { amended, type Issue, isMissing } from "../problems/issue.ts";
import { isRequiredNow, modesInWords } from "../schema/lookup.ts";
import type { Finding, Place, Read } from "../schema/node.ts";
import { isWithin } from "../schema/place.ts";
import { isGiven } from "../schema/read.ts";
import { isDeclaredSecret, isKept } from "../schema/secrecy.ts";
import { isTyped } from "../sources/layer.ts";

/** Marks an issue that has a reason already, to which an outer condition adds its own. It is not enumerable. */
const HAS_REASON = /* @__PURE__ */ Symbol();

/** Gives a reason to each missing setting among some issues, from a position on. The reason is only worded if there is one. */
export function giveReason(issues: Issue[], from: number, reasonOf: () => string | undefined): void {
  let reason: string | undefined;
  for (let at = from; at < issues.length; at++) {
    const issue = issues[at] as Issue;
    reason ??= isMissing(issue) ? reasonOf() : undefined;
    if (!reason || !isMissing(issue)) continue;
    const joint = HAS_REASON in issue ? ", and" : ". It is needed because";
    const longer = amended(issue, { message: `${issue.message}${joint} ${reason}` });
    issues[at] = Object.defineProperty(longer, HAS_REASON, { value: true });
  }
}

/** What to call a finding. Within a whole value its name would show the key of its item, which may be a part of a secret. */
function nameOf({ name, layer, variable: { place } }: Finding): string {
  return layer?.isTree && isWithin(place, ({ isItem }) => isItem) ? `its ${place.isItem ? "item" : place.key}` : name;
}

/** The reason that a switch or a tag gives: its value if that is one of a few, and else only that it is set. */
export function stateOf(read: Read, finding: Finding | undefined): string | undefined {
  if (!finding) return undefined;
  const { variable, layer, value } = finding;
  const isChoice =
    typeof value === "boolean" || (typeof value === "string" && variable.valueType?.choices?.includes(value));
  const mayShow = isChoice && !isDeclaredSecret(variable.place) && !isKept(read, finding);
  const source = isTyped(layer) && layer?.kind !== "value" ? ` by ${layer?.kind}` : "";
  return `${nameOf(finding)} is ${mayShow ? value : "set"}${source}`;
}

/** The reason that the other settings of a group or an item give: the first of them that is set. */
export function firstSetAmong(findings: readonly Finding[]): string | undefined {
  const first = findings.find(isGiven);
  return first && `${nameOf(first.layer ? first : (first.inputs?.find(isGiven) ?? first))} is set`;
}

/** The reason that the mode gives for a group, if it gives one. */
export function modeReasonOf(read: Read, place: Place): string | undefined {
  const modes = place.options.requiredIn;
  return modes && isRequiredNow(read, place) ? `its group is required ${modesInWords(modes)}` : undefined;
}
