// The edge runtime has no files and no ciphers, and its variables are Next.js's own reading of `.env`, which cuts values
// short. But it gets them from the server's process. So the texts that it would get wrong are left there for it.
import { attempt } from "../../../core/problems/attempt.ts";
import type { Read } from "../../../core/schema/node.ts";
import { isCiphertext, PRIVATE_KEY } from "../../../core/sources/ciphertext.ts";
import { decodeUtf8 } from "../../../core/text/utf8.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { within } from "../../hosts/paths.ts";
import { textsOf } from "../../load/texts.ts";
import type { Moment } from "../app/check.ts";
import { leaveNote, readNote } from "../app/note.ts";

/** Whether a finished build is known to run nothing on the edge runtime. */
function hasNoEdgeCode(distDir: string): boolean {
  const path = within(readNote("NEXT")?.dir ?? ".", `${distDir}/server/middleware-manifest.json`);
  return !!attempt(() => {
    const { middleware, functions } = JSON.parse(decodeUtf8(currentHost().files.read(path)) ?? "");
    return !Object.keys(middleware).length && !Object.keys(functions).length;
  });
}

/** The variables that a read took through a reference or a `lookup`. */
function lookedUp({ findings }: Read): [string, string][] {
  const inputs = findings.flatMap((finding) => finding.inputs ?? []);
  return inputs.flatMap(({ name, raw }) => (typeof raw === "string" && name !== PRIVATE_KEY ? [[name, raw]] : []));
}

/** The schema's variables that count as unset unless the read has a text for them. */
function unreadNames({ plan, deferred }: Read): string[] {
  const changed = readNote("CHANGED") ?? {};
  // A value that a build has no key for is missing there too, and so can be deferred.
  const isUnread = (name: string): unknown => name in changed || (deferred && isCiphertext(process.env[name]));
  return plan.variables.flatMap(({ names }) => names.filter(isUnread));
}

/** Leaves the texts of a read for the edge runtime, where they differ from the process's variables. */
export function handToEdge(read: Read, moment: Moment, distDir: string = ".next"): void {
  // Decrypted values stay out of the environment of a server that has no use for them there.
  if (moment === "start" && hasNoEdgeCode(distDir)) return;
  const others = lookedUp(read).filter(([name]) => read.otherNames.includes(name));
  const texts = [...new Map([...unreadNames(read).map((name) => [name, null] as const), ...others, ...textsOf(read)])];
  leaveNote("EDGE", Object.fromEntries(texts.filter(([name, text]) => (process.env[name] ?? null) !== text)));
}
