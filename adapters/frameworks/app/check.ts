import { planOf } from "../../../core/codec/plan.ts";
import type { Readable } from "../../../core/schema/field.ts";
import type { Read } from "../../../core/schema/node.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { type Reading, traceDecrypting } from "../load.ts";
import type { Outcome } from "../outcome.ts";
import { checkPublicSchema, isReadAtStart, loadPublic, type PublicAt } from "../public/load-public.ts";
import { checkPublicNames, checkServerNames, type Framework } from "../public/names.ts";
import type { Wire } from "../public/wire.ts";

/** An app's schemas, and the options of `load` for both. `dotenv` defaults to the files that the framework reads. */
export interface AppOptions extends Omit<LoadOptions, "base"> {
  /** What `serverEnv` reads. */
  readonly server?: Readable | undefined;
  /** The public schema. All of its value is sent to the browser. */
  readonly client?: Readable | undefined;
  /** With `"start"`, the build holds no public values: the server reads them as it starts, and sends them in each page. */
  readonly publicAt?: PublicAt | undefined;
  /** Lets a build go without the server's values. They are still required when the server starts. */
  readonly deferMissing?: boolean | undefined;
}

/** What a framework is doing. */
export type Moment = "dev" | "build" | "start";

/** What a check came to. Nothing has been thrown or printed yet. */
export interface Checked {
  readonly outcomes: readonly Outcome[];
  /** The read of the server's schema, if there is one. */
  readonly serverRead: Read | undefined;
  /** The public value, if it is read at this moment. */
  readonly wire: Wire | undefined;
}

/** Checks all that must be right in an app at some moment. */
export function checkApp(
  { server, client, publicAt, deferMissing }: AppOptions,
  { host, options }: Reading,
  framework: Framework,
  moment: Moment,
): Checked {
  const outcomes: Outcome[] = [];

  // A `base` has the type of the public schema.
  const forServer = { ...options, base: undefined, deferMissing: moment === "build" && !!deferMissing };
  const serverRead = server && traceDecrypting(host, server, forServer).read;
  if (serverRead) outcomes.push(checkServerNames(serverRead.plan, framework), serverRead);
  if (!client) return { outcomes, serverRead, wire: undefined };

  const readsClient = moment === "dev" || (moment === "start") === isReadAtStart(publicAt);
  const loaded = readsClient ? loadPublic(host, client, options, serverRead?.plan) : undefined;
  outcomes.push(loaded ?? checkPublicSchema(client, options));
  if (moment !== "start") outcomes.push(checkPublicNames(planOf(client, options.prefix), framework));
  return { outcomes, serverRead, wire: loaded?.wire };
}
