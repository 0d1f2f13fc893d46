// A child has one layer of variables, where the check had many. Here the one is made to read as the many did.
import { difference } from "../../../core/data/difference.ts";
import type { Issue } from "../../../core/problems/issue.ts";
import type { Read, Variable } from "../../../core/schema/node.ts";
import { pathOf } from "../../../core/schema/place.ts";
import { claimedBy } from "../../../core/schema/variable.ts";
import type { Host } from "../../hosts/host.ts";
import { type Intake, intakesOf } from "../../load/texts.ts";
import { type Checked, marshalChecked, readAlone } from "./checked.ts";
import type { Variables } from "./variables.ts";

function isWithin({ place }: Variable, { path }: Issue): boolean {
  return pathOf(place).every((key, at) => key === path[at]);
}

/** What two reads of a variable agree on if they took the same texts. */
function summaryOf(intake: Intake | undefined): unknown[] {
  return intake?.given.map(({ name, raw }) => [name, raw]) ?? [];
}

/** The names that a variable could read among some: its own, its aliases, their `_FILE` twins and its items. */
function namesOf(variable: Variable, among: readonly string[], read: Read): string[] {
  const own = claimedBy(variable, read);
  const isOthers = (name: string): boolean => name !== variable.name && read.plan.root.place.namesTaken.has(name);
  return among.filter((name) => (own.includes(name) || variable.items?.hasKeyFor(name)) && !isOthers(name));
}

/** Whether some of a value came from something other than a variable, so that there is no text to pass on. */
function lacksText({ own, given }: Intake, { texts }: Checked): boolean {
  // The items of a whole value stand in a layer of their own, and go along with its text.
  return given.some(
    (each) => !texts.has(each.name) && (each.variable === own.variable || each.layer?.kind !== "variable"),
  );
}

/** Whether a field took a default that may belong to a mode which the child is not told of. */
function tookModeDefault({ own }: Intake, { options }: Read, variables: Variables): boolean {
  const isModeHidden = options.mode !== undefined && options.mode !== variables.lookup("NODE_ENV");
  return isModeHidden && own.layer?.kind === "default" && own.variable.place.options.defaultByMode !== undefined;
}

/** Changes some variables so that a child that reads them with the same schema gets the value that was checked. */
export async function handOver(host: Host, checked: Checked, variables: Variables): Promise<void> {
  const { read, texts } = checked;
  for (const [name, text] of texts) variables.set(name, text);

  const child = await readAlone(host, checked, variables);
  const inChild = intakesOf(child);
  let marshalled: Record<string, string> | undefined;

  for (const [variable, intake] of intakesOf(read)) {
    if (lacksText(intake, checked) || tookModeDefault(intake, read, variables)) {
      marshalled ??= marshalChecked(checked);
      for (const name of namesOf(variable, variables.names(), read)) variables.unset(name);
      for (const name of namesOf(variable, Object.keys(marshalled), read))
        variables.set(name, marshalled[name] as string);
      continue;
    }
    const readsAlike =
      !difference(summaryOf(intake), summaryOf(inChild.get(variable))) &&
      !child.issues.some((issue) => isWithin(variable, issue));
    if (readsAlike) continue;
    // A name that lost to another in a higher layer would win, or clash, now that there is only one layer.
    for (const name of namesOf(variable, variables.names(), read)) if (!texts.has(name)) variables.unset(name);
  }
}
