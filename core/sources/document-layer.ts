import { reportUnknown } from "../codec/hints.ts";
import { looseIssue, type Origin } from "../problems/issue.ts";
import { shorten } from "../problems/redact.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import type { Run } from "../schema/read.ts";
import type { Spot } from "../text/parsed.ts";
import type { Layer } from "./layer.ts";
import { fold } from "./tree.ts";

/** How a tree of spots presents itself. */
export interface SpotContext {
  readonly run: Run;
  origin(spot: Spot): Origin;
  /** Where the tree starts: empty for a document. `undefined` keeps its keys out of messages. */
  readonly where: string | undefined;
  readonly traits: Pick<Layer, "merges" | "literal">;
}

/** An object that a group has looked into. */
interface Visit {
  readonly where: string | undefined;
  /** Its keys by their folded form. */
  readonly keys: Map<string, string[]>;
  readonly asked: Set<string>;
}

const join = (where: string | undefined, key: string): string | undefined =>
  where === undefined ? where : where ? `${where}.${shorten(key)}` : shorten(key);

function reportKeys({ run, origin }: SpotContext, spot: Spot, { where, keys, asked }: Visit): void {
  const wanted = new Set([...asked].map(fold));
  let nearest: ((name: string) => string | undefined) | undefined;
  for (const [folded, spellings] of keys) {
    const key = spellings.at(-1) as string;
    // A forgotten space turns `password: x` into one key.
    const name = join(where, key.replace(/(?<=[:= ]).+/s, "...")) ?? "a key";
    const at = origin(spot.members?.get(key) as Spot);
    if (wanted.has(folded) && spellings.some((each) => spellings.length > 1 && !asked.has(each))) {
      run.issues.push(looseIssue("invalid", name, "is given twice, in different spellings: remove one", at));
    } else if (!wanted.has(folded) && key !== "$schema" && (run.options.unknown ?? "ignore") !== "ignore") {
      nearest ??= speller([...wanted]);
      const meant = nearest(folded);
      reportUnknown(
        run,
        looseIssue("unknown", name, `is unknown${didYouMean([...asked].find((each) => fold(each) === meant))}`, at),
      );
    }
  }
}

/** A layer over a tree of spots. When the read is finished, it reports the keys that no field asked for. */
export function spotLayer(root: Spot, context: SpotContext): Layer {
  const visits = new Map<Spot, Visit>();

  function keyFor(spot: Spot, where: string | undefined, wanted: string): string | undefined {
    let visit = visits.get(spot);
    if (!visit) {
      visit = { where, keys: new Map(), asked: new Set() };
      visits.set(spot, visit);
      for (const key of spot.members?.keys() ?? []) {
        const spellings = visit.keys.get(fold(key));
        if (spellings) spellings.push(key);
        else visit.keys.set(fold(key), [key]);
      }
    }
    visit.asked.add(wanted);
    return spot.members?.has(wanted) ? wanted : visit.keys.get(fold(wanted))?.[0];
  }

  function layerAt(spot: Spot, where: string | undefined): Layer {
    return {
      merges: context.traits.merges,
      literal: context.traits.literal,
      where,
      native: spot.untyped ? undefined : spot.value,
      element: spot.element,
      get: () => spot.text ?? spot.value,
      origin: () => context.origin(spot),
      child(wanted, exact, hidden) {
        const from = hidden ? undefined : where;
        const item = spot.items?.[Number(wanted)];
        if (item) return layerAt(item, from === undefined ? from : `${from}[${wanted}]`);
        const key = exact ? wanted : keyFor(spot, where, wanted);
        const member = key === undefined ? key : spot.members?.get(key);
        return member && layerAt(member, join(from, key as string));
      },
    };
  }

  const finish = (): void => {
    for (const [spot, visit] of visits) reportKeys(context, spot, visit);
  };
  return { ...layerAt(root, context.where), finish };
}
