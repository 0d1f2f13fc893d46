import type { Infer, Readable } from "../../../core/schema/field.ts";
import { fromWire } from "../public/wire.ts";
import { publicText } from "./public-text.ts";

function fail(): never {
  throw new Error(
    'envcodec: no public values here. Pass `client` to withEnv. Under publicAt: "start", the layout also needs `await connection()` and <PublicEnv />, and a standalone server needs registerEnv',
  );
}

/** The public values of the `client` schema, in any component. Import the schema as a type only. */
export function clientEnv<S extends Readable>(): Infer<S> {
  const text = publicText();
  // A build imports modules for their settings alone, so values that come later are missed only when they are used.
  if (!text) return new Proxy({}, { get: fail, ownKeys: fail }) as Infer<S>;
  const wire = JSON.parse(text);
  // In `next dev` and in tests, a message takes the place of a bad value.
  if (typeof wire === "string") throw new Error(wire);
  return fromWire(wire) as Infer<S>;
}
