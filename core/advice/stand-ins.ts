// Texts that stand for another value: other tools' ciphertext, references to secrets, and templates nobody filled in.

import { attempt } from "../problems/attempt.ts";
import type { Found, Read } from "../schema/node.ts";
import { flatLayers, GUESS } from "../sources/layer.ts";
import { referencesIn } from "../text/substitute.ts";

/** One kind of such text. Its message quotes nothing, and follows the variable's name. */
export interface StandIn {
  readonly text: RegExp;
  readonly message: string;
  /** No program can have meant it as its value. Any other may be for the program itself to resolve. */
  readonly isUseless?: boolean;
  readonly unless?: (found: Found, read: Read) => unknown;
}

/** Every stand-in holds one of these, and nearly no ordinary value does. */
const WORTH_A_LOOK =
  /[${<[(*\u2022]|:(%[A-Z]|__)|^[%@_]|undefined|^(op|sm|berglas|keeper|ref\+\w+|vault|arn):|^projects\//m;

/** Whether any line of a text could be a stand-in. */
export function mayHoldStandIn(lines: string): boolean {
  return WORTH_A_LOOK.test(lines);
}

/** No more of a text is searched. */
const LONGEST = 2000;

const encryptedBy = (tool: string, fix: string): string => `is still encrypted with ${tool}: ${fix}`;
const referenceTo = (store: string, fix: string): string =>
  `is a reference to a secret in ${store}, and not the secret: ${fix}`;
const unfilled = (tool: string): string =>
  `holds a template that ${tool} did not fill in: check the name in it, and where it is used`;

/** Whether a text is a person's words, such as a commit message. Those may quote anything. */
function isProse({ variable, raw }: Found): boolean {
  const words = (raw as string)
    .slice(0, LONGEST)
    .replace(/\{[^{}]*\}/g, "")
    .split(/\s+/)
    .filter((word) => /^[a-z]{2,}[.,:]?$/i.test(word));
  return words.length >= (/COMMIT|MESSAGE|MSG|TITLE|SUBJECT|BODY|DESCRIPTION|COMMENT/i.test(variable.name) ? 1 : 3);
}

/** A field that is named for a template, a pattern or a command may well hold one, and so may prose. */
function holdsTemplates(found: Found): boolean {
  return (
    /TEMPLATE|FORMAT|PATTERN|REGEX|EXPR|COMMAND|CMD|SCRIPT|PROMPT|QUERY/i.test(found.variable.name) || isProse(found)
  );
}

/** A program often takes the address of a secret, to fetch it by itself. */
function wantsAddress({ variable }: Found): boolean {
  return !variable.place.sensitive || /(ARN|ID|NAME|PATH|REF|RESOURCE)S?$/i.test(variable.name);
}

/** A reference is meant as text where it was escaped or quoted. Within a longer text, it only counts if its name is set. */
function keepsReference(found: Found, read: Read): boolean {
  const { layer, name, variable, raw } = found;
  if (variable.place.expand || layer.isExpanded?.(name) || layer.kind === "dotenv" || holdsTemplates(found))
    return true;
  // This is how AWS Lambda names a function's newest version.
  if (raw === "$LATEST") return true;
  if (/^\$\{[^{}]*\}$|:\$\{\w+\}@/.test(raw as string)) return false;
  const text = (raw as string).slice(0, LONGEST);
  // A bare name within a longer text may be a part of a password.
  const names = referencesIn(text).filter((each) => text === `$${each}` || text.includes(`\${${each}`));
  return !names.some((each) => flatLayers(read.layers).some((other) => attempt(() => other.get(each, GUESS))));
}

/** The table is made at need, so that a start with ordinary values does not pay for it. */
const standIns = (): readonly StandIn[] => [
  {
    text: /^ENC\[AES256_GCM,/,
    message: encryptedBy("sops", "run the program with sops exec-env, or decrypt the file first"),
    isUseless: true,
  },
  { text: /^\s*\$ANSIBLE_VAULT;/, message: encryptedBy("Ansible Vault", "decrypt it with ansible-vault first") },
  { text: /^ENC\[(PKCS7|GPG),/, message: encryptedBy("hiera-eyaml", "decrypt it with eyaml first") },
  { text: /^EJ\[1:/, message: encryptedBy("ejson", "decrypt the file with ejson first") },
  { text: /^ENC\([\w+/=]{16,}\)$/, message: encryptedBy("Jasypt", "decrypt it first") },
  { text: /^\{cipher\}/, message: encryptedBy("Spring Cloud Config", "decrypt it first") },
  { text: /^vault:v\d+:/, message: encryptedBy("Vault's transit engine", "decrypt it first") },

  { text: /^op:\/\/[^/]+\/./, message: referenceTo("1Password", "start the program with op run") },
  { text: /^@Microsoft\.KeyVault\(/, message: referenceTo("Azure Key Vault", "let the app's identity read it") },
  {
    text: /\{\{resolve:(secretsmanager|ssm)/,
    message: referenceTo("AWS", "CloudFormation resolves it only in a template"),
  },
  { text: /^\$\{ssm[:(]/, message: referenceTo("Parameter Store", "Serverless resolves it only in serverless.yml") },
  {
    text: /^arn:aws[\w-]*:(secretsmanager|ssm):/,
    message: referenceTo("AWS", "list it under a task's secrets, or use envcodec/aws"),
    unless: wantsAddress,
  },
  {
    text: /^projects\/[^/]+\/secrets\//,
    message: referenceTo("Google Secret Manager", "mount it as a secret"),
    unless: wantsAddress,
  },
  { text: /^(sm|berglas):\/\//, message: referenceTo("Google Cloud", "start the program with berglas exec") },
  { text: /^keeper:\/\//, message: referenceTo("Keeper", "start the program with ksm exec") },
  { text: /^ref\+\w+:\/\//, message: referenceTo("a store", "start the program with vals exec") },
  {
    text: /^vault:[\w./-]+#\w|^<path:[^>]+#[^>]+>$/,
    message: referenceTo("Vault", "check the webhook or plugin that should replace it"),
  },

  { text: /\$\{\{ ?[\w-]+(\.[\w-]+)* ?\}\}/, message: unfilled("GitHub Actions or your host"), unless: holdsTemplates },
  {
    text: /^\{\{[^{}]+\}\}$|\{\{-? ?\.Values\./,
    message: unfilled("Helm, Ansible or a similar tool"),
    unless: holdsTemplates,
  },
  { text: /^<%=.*%>$/, message: unfilled("ERB or EJS"), unless: holdsTemplates },
  {
    text: /^\$\([A-Za-z_][\w.]*\)$|(?<!\$)\$\([A-Z_][A-Z\d_]+\)/,
    message: unfilled("Kubernetes or Azure Pipelines"),
    unless: (found) => found.layer.kind === "dotenv" || holdsTemplates(found),
  },
  {
    text: /^%[A-Z][A-Z\d_]{2,}%$/,
    message: unfilled("Windows"),
    unless: (found) => found.layer.kind === "dotenv" || holdsTemplates(found),
  },
  { text: /^#\{[\w.]+\}#?$|^__[A-Z][A-Z\d_]*__$/, message: unfilled("a deployment's step"), unless: holdsTemplates },
  {
    text: /\$\{[A-Za-z_]\w*(:?-[^{}]*)?\}|^\$[A-Za-z_]\w*$/,
    message: "has a reference, which is kept as text: give its field the option expand",
    unless: keepsReference,
  },

  {
    text: /^undefined$|:\/\/undefined([:/@]|$)|[:@]undefined([:/@]|$)/,
    message: 'has the text "undefined", as a script writes for a value that it lacks: check what sets it',
  },
  {
    text: /^(\[object Object\]|<nil>|<no value>)$/,
    message: "has the text that a script writes for a value which it cannot print: check what sets it",
  },
  {
    text: /^[[<](your[-_ ]?)?(db[-_ ]?)?(password|secret|token|(api[-_ ]?)?key)[\]>]$/i,
    message: "has a placeholder from an example: set the value itself",
    unless: holdsTemplates,
  },
  {
    text: /^\[SENSITIVE\]$/,
    message: "has the text that vercel env pull writes in place of a sensitive value: set the value itself",
    isUseless: true,
  },
  {
    text: /^([[<(](redacted|masked|hidden|filtered|secure|sensitive( value)?|concealed( by 1Password)?)[\]>)]|[*\u2022]{3,}|[*\u2022]{4,}[\w-]{4})$/i,
    message: "has the text that a log shows in place of a secret: set the secret itself",
    unless: ({ variable }) => /MASK|REDACT|CENSOR|PLACEHOLDER/i.test(variable.name),
  },
];

/** The kind of stand-in that a text has the form of, as a whole or in the password of a URL. */
export function standInForm(raw: string): StandIn | undefined {
  if (!mayHoldStandIn(raw)) return undefined;
  const whole = raw.slice(0, LONGEST);
  const password = /^[\w+.-]+:\/\/[^:/]*:(.+)@/.exec(whole)?.[1];
  return standIns().find(({ text }) => text.test(whole) || (password !== undefined && text.test(password)));
}

/** The kind of stand-in that a field's text is, if it is one. */
export function standInOf(found: Found, read: Read): StandIn | undefined {
  const { raw, variable } = found;
  if (typeof raw !== "string" || variable.valueType?.choices?.includes(raw)) return undefined;
  const standIn = standInForm(raw);
  return standIn?.unless?.(found, read) ? undefined : standIn;
}
