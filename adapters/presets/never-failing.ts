import { standInForm } from "../../core/advice/stand-ins.ts";
import { type Field, field } from "../../core/schema/field.ts";
import type { Node, Place, Read, Writer } from "../../core/schema/node.ts";
import { FAILED } from "../../core/schema/read.ts";
import { commit, commitAbsent, fork } from "../../core/schema/trial.ts";
import { isTyped, type Layer } from "../../core/sources/layer.ts";

/** A variable that counts as unset if its field refuses it. The host has changed it, or it is another program's. */
class NeverFailing implements Node {
  readonly place: Place;
  readonly inner: Node;

  constructor(inner: Node) {
    this.place = inner.place;
    this.inner = inner;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const trial = fork(read, (side) => this.inner.read(side, layers));
    const { value, findings, issues } = trial;
    const isUsable = value !== FAILED && !(typeof value === "string" && standInForm(value)?.isUseless);
    // What the program itself gives, as `force` or to `validate`, must still be right.
    if (isUsable || findings.some(({ layer }) => isTyped(layer))) return commit(read, { ...trial, warnings: [] });
    return commitAbsent(read, {
      ...trial,
      isSet: false,
      warnings: issues.filter(({ code }) => code === "source"),
      findings: findings.map((finding) => ({ ...finding, layer: undefined, raw: undefined })),
    });
  }

  write(value: unknown, writer: Writer): void {
    this.inner.write(value, writer);
  }
}

/** A preset's member, which never fails a load. */
export function neverFailing({ "~field": { options, bind } }: Field<unknown>): Field<unknown> {
  return field({ ...options, "~isOfHost": true }, (place) => new NeverFailing(bind(place)));
}
