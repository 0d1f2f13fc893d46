import type { Infer, Readable } from "../../core/schema/field.ts";
import { textInPage } from "./public/element.ts";
import { fromWire } from "./public/wire.ts";

/** The value that the server put into the page with `publicScript`. Import the schema as a type only. */
export function publicEnv<S extends Readable>(): Infer<S> {
  const text = textInPage();
  if (!text) throw new Error("envcodec: this page has no public values: put publicScript(schema) in its head");
  return fromWire(JSON.parse(text)) as Infer<S>;
}
