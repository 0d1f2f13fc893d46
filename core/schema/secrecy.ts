import { attempt } from "../problems/attempt.ts";
import { isCredential, maskPasswords } from "../problems/redact.ts";
import { toText } from "../sources/layer.ts";
import type { Finding, Place, Read } from "./node.ts";

/** Whether a field's value is never shown: it is sensitive, a file's content, or named like a credential. */
export function isHidden({ sensitive, isInFile, parent, name }: Place): boolean {
  // A prefix is tested as the start of each name, where it may well be harmless.
  return !!(sensitive || isInFile || (parent && (isCredential(name) || isHidden(parent))));
}

/** Whether a text that was found is secret: for its field, its name, its layer, or anything that went into it. */
export function isSecret(read: Read, { variable, name, layer, raw, inputs }: Finding): boolean {
  const { isSecretName } = read.plan;
  return !!(
    isHidden(variable.place) ||
    (name !== variable.place.name && isSecretName(name)) ||
    // Every layer is asked, since the process may hold what another loader expanded from one of our files.
    [layer, ...read.layers].some((each) => each?.isSecret?.(name, isSecretName)) ||
    inputs?.some((input) => input.raw && isSecret(read, input)) ||
    variable.items?.isSecretText(raw)
  );
}

/** Collects the texts among some findings that no message may quote: secrets, and the passwords within other values. */
export function secretsIn(read: Read, findings: readonly Finding[] = [], secrets: string[] = []): string[] {
  for (const finding of findings) {
    const { raw, value, inputs } = finding;
    const text = attempt(() => toText(raw));
    secretsIn(read, inputs, secrets);
    if (!text) continue;
    if (!isSecret(read, finding)) maskPasswords(text, secrets);
    // A message may quote the value rather than its text, as 31 for 0x1f.
    else secrets.push(text, typeof value === "object" && !ArrayBuffer.isView(value) ? text : String(value ?? text));
  }
  return secrets;
}
