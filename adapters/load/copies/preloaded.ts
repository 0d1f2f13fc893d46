import { hasCiphertext } from "../../../core/dotenv/encrypted.ts";
import type { Entry, Scanned } from "../../../core/dotenv/entry.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { GUESS } from "../../../core/sources/layer.ts";
import { toLayers } from "../../../core/sources/to-layers.ts";
import { firstText } from "../../../core/sources/view.ts";
import type { Host } from "../../hosts/host.ts";
import { systemEnvironment } from "../../hosts/system.ts";

/** A host whose process lacks some variables. */
export function without(host: Host, names: ReadonlySet<string>): Host {
  if (!names.size) return host;
  const { variables } = host;
  return {
    ...host,
    variables: {
      ...variables,
      get: (name) => (names.has(name) ? undefined : variables.get(name)),
      names: () => variables.names().filter((name) => !names.has(name)),
    },
  };
}

/** A host as it would be if its runtime had loaded no `.env` file by itself. The same files then give the same values everywhere. */
export function withoutPreloaded(host: Host): Host {
  return host.preloaded ? without(host, host.preloaded()) : host;
}

/**
 * A host without the ciphertext that another loader, such as `node --env-file`, has copied from some files.
 * Only in its file does it have its quotes, its `.env.keys` and its place in the cascade.
 */
export function withoutCopiedCiphertext(host: Host, files: readonly Scanned[]): Host {
  if (!hasCiphertext(files)) return host;
  const process = toLayers(systemEnvironment(host.variables));
  const isCopied = ({ name, value }: Entry): boolean =>
    isCiphertext(value) && firstText(process, name, GUESS) === value;
  return without(host, new Set(files.flatMap(({ entries }) => entries.filter(isCopied).map(({ name }) => name))));
}
