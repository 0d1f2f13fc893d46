// Which of the variables that are handed on are secrets.
import { textsWithin } from "../../../core/data/texts-within.ts";
import type { Path } from "../../../core/problems/issue.ts";
import type { Finding, Place, Read } from "../../../core/schema/node.ts";
import { pathOf } from "../../../core/schema/place.ts";
import { subjectOf, verdictOn } from "../../../core/schema/verdict.ts";
import { type Certainty, highest, reaches } from "../../../core/secrets/certainty.ts";
import { judge, type Subject, type Verdict } from "../../../core/secrets/judge.ts";
import { isOrdinary } from "../../../core/secrets/ordinary.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import type { Host } from "../../hosts/host.ts";
import { intakesOf } from "../../load/texts.ts";
import { type Checked, readAlone } from "../environment/checked.ts";
import { isKeptVariable } from "../environment/kept.ts";
import { valueAt } from "../environment/value-at.ts";
import type { Judged, Setting } from "./setting.ts";

/** A variable is handed on as a secret if it may be one. It loses nothing by that. */
const THRESHOLD: Certainty = "possible";

const keyOf = (path: Path): string => JSON.stringify(path);

/** The keys of a path, and of each path that leads to it. */
function startsOf(path: Path): string[] {
  return [keyOf([]), ...path.map((_, at) => keyOf(path.slice(0, at + 1)))];
}

/** A field whose value is secret, or holds a secret. */
interface Hidden extends Verdict {
  readonly place: Place;
}

/** The fields of some reads whose values an explanation would hide in whole or in part, by each path that leads to them. */
function hiddenBelow(reads: readonly Read[]): Map<string, Hidden[]> {
  // Unless one variable holds all of it, a map whose keys are listed is judged by its list and its items.
  const isSet = ({ layer, value, inputs, variable }: Finding): unknown =>
    variable.items?.listedBy
      ? layer && !layer.isTree
      : layer || value !== undefined || inputs?.some((input) => input.layer);
  const below = new Map<string, Hidden[]>();
  for (const read of reads) {
    for (const finding of read.findings.filter(isSet)) {
      const { place } = finding.variable;
      const verdict = verdictOn(read, finding);
      if (place.isInFile || !reaches(verdict.certainty, THRESHOLD)) continue;
      for (const start of startsOf(pathOf(place))) {
        const hidden = below.get(start) ?? [];
        hidden.push({ place, ...verdict });
        below.set(start, hidden);
      }
    }
  }
  return below;
}

/** A variable with its verdict. `parts` are the secrets of the fields within it, and `least` the verdict on those. */
function judged(name: string, text: string, subject: Subject, parts: string[] = [], least: Certainty = "none"): Judged {
  const verdict = judge({ names: [name], ...subject, text });
  const certainty = highest([verdict.certainty, least]);
  if (!reaches(certainty, THRESHOLD)) return { name, text, secrets: [] };
  const spans = verdict.spans.map(({ start, end }) => text.slice(start, end));
  return { name, text, secrets: [text, ...spans, ...parts], certainty };
}

/** A value is secret for its field, and for where it came from: a ciphertext, a store, or another secret. */
export async function judgeBySchema(host: Host, checked: Checked, variables: Map<string, string>): Promise<Judged[]> {
  const written = await readAlone(host, checked, variables);
  const given = [...intakesOf(written).values()].flatMap((intake) => intake.given);
  const readers = new Map(given.map(({ name, variable }) => [name, variable]));
  const below = hiddenBelow([checked.read, written]);
  const hidden = new Set(below.get(keyOf([]))?.map(({ place }) => keyOf(pathOf(place))));

  return [...variables].map(([name, text]) => {
    const reader = readers.get(name);
    // Nothing says that a name which no field reads back may be shown.
    if (!reader) return judged(name, text, { field: "secret" });
    const path = pathOf(reader.place);
    const within = below.get(keyOf(path)) ?? [];
    const parts = within.flatMap(({ place, whole }) => {
      const texts = textsWithin(valueAt(checked.value, pathOf(place)));
      // A member may be hidden only because it shares a text with a secret.
      const isBystander = reader.items && !reaches(whole, "likely");
      return isBystander ? texts.filter((each) => !isOrdinary(each)) : texts;
    });
    const isKept = startsOf(path)
      .slice(0, -1)
      .some((start) => hidden.has(start));
    const subject = { ...subjectOf(written.plan, reader, name), isKept };
    return judged(name, text, subject, parts, highest(within.map(({ certainty }) => certainty)));
  });
}

/** With no schema, a value is secret for its name, its looks and where it came from. */
export function judgeAlone(read: Read, { name, text }: Setting): Judged {
  return judged(name, text, { isKept: text !== "" && (isCiphertext(text) || isKeptVariable(read, name)) });
}
