// Chooses the variables for a child process, so that it reads the same values as this load.
import { difference } from "../../../core/data/difference.ts";
import type { Read } from "../../../core/schema/node.ts";
import type { Host } from "../../hosts/host.ts";
import { type Intake, intakesOf } from "../../load/texts.ts";
import type { ChildVariables } from "../process/child-variables.ts";
import { type Checked, readAlone } from "./checked.ts";
import { isWithin, namesOf, writtenVariables } from "./written.ts";

/** What two reads of a variable agree on if they took the same texts. */
function summaryOf(intake: Intake | undefined): unknown[] {
  return intake?.given.map(({ name, raw }) => [name, raw]) ?? [];
}

/** Whether some of a value came from something other than a variable, so that there is no text to pass on. */
function lacksText({ own, given }: Intake, { texts }: Checked): boolean {
  // The items of a whole value stand in a layer of their own, and go along with its text.
  return given.some(
    (each) => !texts.has(each.name) && (each.variable === own.variable || each.layer?.kind !== "variable"),
  );
}

/** Whether a field took a default that may belong to a mode which the child is not told of. */
function tookModeDefault({ own }: Intake, { options }: Read, variables: ChildVariables): boolean {
  const isModeHidden = options.mode !== undefined && options.mode !== variables.lookup("NODE_ENV");
  const { defaultByMode, requiredIn } = own.variable.place.options;
  return isModeHidden && own.layer?.kind === "default" && !!(defaultByMode || requiredIn);
}

/** Changes some variables so that a child that reads them with the same schema gets the value that was checked. */
export async function handOver(host: Host, checked: Checked, variables: ChildVariables): Promise<void> {
  const { read, texts } = checked;
  for (const [name, text] of texts) variables.set(name, text);

  const child = await readAlone(host, checked, variables);
  const inChild = intakesOf(child);
  let written: Map<string, string> | undefined;

  for (const [variable, intake] of intakesOf(read)) {
    if (lacksText(intake, checked) || tookModeDefault(intake, read, variables)) {
      written ??= await writtenVariables(host, checked);
      for (const name of namesOf(variable, variables.names(), read)) variables.unset(name);
      for (const name of namesOf(variable, [...written.keys()], read)) variables.set(name, written.get(name) as string);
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
