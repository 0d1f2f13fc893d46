import { Buffer } from "node:buffer";
import { Failure } from "../terminal/output.ts";
import { isSecret, refuseUnfit, type Setting } from "./setting.ts";

const LONGEST_NAME = 253;
const MOST_BYTES = 1024 * 1024;
const DNS_LABEL = /^[a-z\d]([a-z\d-]*[a-z\d])?$/;

/** JSON leaves these as they are, while YAML refuses them or takes them for line breaks. */
const UNSAFE_IN_YAML = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Every key and value is quoted, since YAML reads `Y` and `no` as booleans. */
function quote(text: string): string {
  const escapeOf = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(UNSAFE_IN_YAML, escapeOf);
}

function objection({ name }: Setting): string | undefined {
  const isKey = /^[\w.-]+$/.test(name) && name.length <= LONGEST_NAME && name !== "." && !name.startsWith("..");
  return isKey
    ? undefined
    : `cannot be a key in Kubernetes: use up to ${LONGEST_NAME} letters, digits, "_", "." and "-"`;
}

function refuseOversized(kind: string, settings: readonly Setting[]): void {
  const sizeOf = ({ name, text }: Setting): number => Buffer.byteLength(name + text);
  if (settings.reduce((sum, setting) => sum + sizeOf(setting), 0) <= MOST_BYTES) return;
  const [largest] = [...settings].sort((a, b) => sizeOf(b) - sizeOf(a));
  throw new Failure(`a ${kind} holds 1 MiB at most, and these values are more. The largest is ${largest?.name}`, 1);
}

function manifest(kind: "ConfigMap" | "Secret", name: string, settings: readonly Setting[]): string {
  refuseOversized(kind, settings);
  const encode = (text: string): string => (kind === "Secret" ? Buffer.from(text).toString("base64") : text);
  const lines = [
    "apiVersion: v1",
    `kind: ${kind}`,
    "metadata:",
    `  name: ${quote(name)}`,
    ...(kind === "Secret" ? ["type: Opaque"] : []),
    settings.length ? "data:" : "data: {}",
    ...settings.map((setting) => `  ${quote(setting.name)}: ${quote(encode(setting.text))}`),
  ];
  return `${lines.join("\n")}\n`;
}

/** Whether Kubernetes takes a name for a ConfigMap or a Secret. */
export function isResourceName(name: string): boolean {
  return name.length <= LONGEST_NAME && name.split(".").every((label) => DNS_LABEL.test(label));
}

/** A ConfigMap and a Secret of one name. An empty one is written too, so that a pod can always refer to both. */
export function kubernetesManifests(settings: readonly Setting[], name: string): string {
  refuseUnfit(settings, objection);
  const plain = settings.filter((setting) => !isSecret(setting));
  return `${manifest("ConfigMap", name, plain)}---\n${manifest("Secret", name, settings.filter(isSecret))}`;
}
