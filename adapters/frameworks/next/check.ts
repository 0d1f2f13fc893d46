import { type AppOptions, checkApp, type Moment } from "../app/check.ts";
import { concludeOnce } from "../app/warn-once.ts";
import type { Framework } from "../public/names.ts";
import { toSafeJson } from "../public/to-wire.ts";
import { handToEdge } from "./edge-texts.ts";
import { readingInNext } from "./reading.ts";

/** An app's schemas, and the options of `load` for both. `dotenv` defaults to the files that Next.js reads. */
export interface NextEnvOptions extends AppOptions {}

const NEXT: Framework = { name: "Next.js", publicPrefixes: ["NEXT_PUBLIC_"] };

/** Checks all that must be right at some moment, and gives the public value's text if it is read then. */
export function check(settings: NextEnvOptions, moment: Moment, distDir?: string): string | undefined {
  const { outcomes, serverRead, wire } = checkApp(settings, readingInNext(settings, moment === "dev"), NEXT, moment);
  if (serverRead) handToEdge(serverRead, moment, distDir);
  concludeOnce(outcomes, settings.onWarning, moment === "build");
  return wire === undefined ? undefined : toSafeJson(wire);
}
