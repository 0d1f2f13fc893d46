// What a server does as it starts, whatever its framework.
import { ConfigError } from "../../../core/problems/error.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { print } from "../../hosts/print.ts";

/** Leaves the public value's text in the process, for the components that a server renders. */
export function leavePublicText(text: string | undefined): void {
  // An assignment by name would be replaced by a constant, in a build that holds the values.
  if (text !== undefined) Object.assign(process.env, { ENVCODEC_PUBLIC: text });
}

/** Runs a check that gives the public value's text, and leaves that. On a problem it prints it and exits with 1. */
export function startOrExit(check: () => string | undefined): void {
  try {
    leavePublicText(check());
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // After an error, a framework may stay up and answer every request with 500.
    const host = currentHost();
    print(host, 2, `${error.message}\n`);
    host.exit(1);
  }
}
