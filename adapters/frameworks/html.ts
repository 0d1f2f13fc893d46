import type { Readable } from "../../core/schema/field.ts";
import { currentHost } from "../hosts/current-host.ts";
import type { LoadOptions } from "../load/layers.ts";
import { conclude } from "./outcome.ts";
import { toElement } from "./public/element.ts";
import { loadPublic } from "./public/load-public.ts";
import { toSafeJson } from "./public/to-wire.ts";

/**
 * Loads a public schema as `load` does, and gives the element that carries its value to `publicEnv` in the browser.
 * Put it in the page's head. Throws a `ConfigError` for bad configuration, and for a secret.
 *
 * @example
 * ```ts
 * import { string } from "envcodec";
 * import { publicScript } from "envcodec/html";
 *
 * const script = publicScript({ stage: string({ default: "test" }) });
 * script; // '<script type="application/json" id="envcodec">{"stage":"test"}</script>'
 * ```
 */
export function publicScript<S extends Readable>(schema: S, options: LoadOptions<S> = {}): string {
  const loaded = loadPublic(currentHost(), schema, options as LoadOptions);
  conclude([loaded], options.onWarning);
  return toElement(toSafeJson(loaded.wire));
}
