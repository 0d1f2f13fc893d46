import { encodeUtf8 } from "../../core/text/utf8.ts";
import { codeOf } from "./errors.ts";
import type { Host } from "./host.ts";
import { type WarningOutlet, warningOutlet } from "./warnings.ts";

/** Prints to standard output (1) or standard error (2) before returning, since exiting would cut a buffered write short. */
export function print(host: Host, stream: 1 | 2, text: string): void {
  const bytes = encodeUtf8(text);
  for (let at = 0; at < bytes.length; ) {
    try {
      at += host.print(stream, bytes.subarray(at));
    } catch (error) {
      // A full pipe is tried again; a closed one has no reader left to tell.
      if (codeOf(error) !== "EAGAIN") return;
    }
  }
}

/** An outlet that prints on standard error, unless the user has an `onWarning`. */
export function printingOutlet(host: Host, own: WarningOutlet["onWarning"] | undefined): WarningOutlet {
  return warningOutlet(own, (text) => print(host, 2, `${text}\n`));
}
