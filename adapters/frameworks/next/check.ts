import { planOf } from "../../../core/codec/plan.ts";
import type { Issue } from "../../../core/problems/issue.ts";
import type { Readable } from "../../../core/schema/field.ts";
import type { Plan } from "../../../core/schema/node.ts";
import type { LoadOptions } from "../../load/layers.ts";
import type { Outcome } from "../load.ts";
import { conclude, traceDecrypting } from "../load.ts";
import { checkPublicSchema, isReadAtStart, loadPublic, type PublicAt } from "../public/load-public.ts";
import { issueAt, secretVariables } from "../public/secrecy.ts";
import { toSafeJson } from "../public/to-wire.ts";
import { readingInNext } from "./reading.ts";

/** An app's schemas, and the options of `load` for both. `dotenv` defaults to the files that Next.js reads. */
export interface NextEnvOptions extends Omit<LoadOptions, "base"> {
  /** What `serverEnv` reads. */
  readonly server?: Readable | undefined;
  /** What `clientEnv` gives. All of it is sent to the browser. */
  readonly client?: Readable | undefined;
  /** With `"start"`, the build holds no public values: the server reads them, and `<PublicEnv />` sends them. */
  readonly publicAt?: PublicAt | undefined;
  /** Lets `next build` go without the server's values. They are still required when the server starts. */
  readonly deferMissing?: boolean | undefined;
}

/** What Next.js is doing. */
export type Moment = "dev" | "build" | "start";

const PUBLIC_NAME = "is a secret, but Next.js lets the browser have any name that starts with NEXT_PUBLIC_: rename it";

function secretsNamedPublic(plan: Plan): Issue[] {
  const named = secretVariables(plan).filter(({ names }) => names.some((name) => name.startsWith("NEXT_PUBLIC_")));
  return named.map((variable) => issueAt(variable, PUBLIC_NAME));
}

/** Checks all that must be right at some moment, and gives the public value's text if it is read then. */
export function check(settings: NextEnvOptions, moment: Moment): string | undefined {
  const { server, client, publicAt, ...given } = settings;
  const { host, options } = readingInNext(given, moment === "dev");
  const deferMissing = moment === "build" && !!given.deferMissing;
  const outcomes: Outcome[] = [];

  const serverPlan = server && planOf(server, options.prefix);
  if (serverPlan) outcomes.push({ issues: secretsNamedPublic(serverPlan), warnings: [] });
  if (server) outcomes.push(traceDecrypting(host, server, { ...options, deferMissing }).read);

  const readsClient = moment === "dev" || (moment === "start") === isReadAtStart(publicAt);
  const loaded = client && readsClient ? loadPublic(host, client, options, serverPlan) : undefined;
  if (client) outcomes.push(loaded ?? checkPublicSchema(client, options));

  conclude(outcomes, options.onWarning);
  return loaded && toSafeJson(loaded.wire);
}
