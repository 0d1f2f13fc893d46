import type { Infer, Readable } from "../../core/schema/field.ts";
import { textInPage } from "./public/element.ts";
import { fromWire } from "./public/wire.ts";

const NO_VALUES =
  'envcodec: this page has no public values: put publicScript(schema) in its head. Under publicAt: "start" in a framework, call registerEnv as the server starts, put publicEnvScript() in each page, and prerender none';

/** The value that the server put into the page with `publicScript`. Import the schema as a type only. */
export function publicEnv<S extends Readable>(): Infer<S> {
  // On a server that renders the page, `registerEnv` has left the text in the process.
  const text = textInPage() ?? (typeof process === "undefined" ? undefined : process.env.ENVCODEC_PUBLIC);
  if (!text) throw new Error(NO_VALUES);
  return fromWire(JSON.parse(text)) as Infer<S>;
}
