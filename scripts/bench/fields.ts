/** The kinds of field that every library under comparison can declare. */
export type Kind = "string" | "int" | "boolean" | "choice" | "port" | "url" | "secret" | "secretUrl" | "list";

/** One field of a benchmark's schema. */
export interface Sample {
  readonly name: string;
  readonly kind: Kind;
  /** Whether its variable is set, or else what stands in. */
  readonly given: "set" | "default" | "optional";
  /** What a read must give, with URLs and secrets as their text. */
  readonly value: unknown;
}

/** A number of string, integer, boolean and choice fields in turn, every one of them set. */
export function flatFields(count: number): Sample[] {
  return Array.from({ length: count }, (_, at) => {
    const kind = (["string", "int", "boolean", "choice"] as const)[at % 4] as "string" | "int" | "boolean" | "choice";
    const value = { string: `value-${at}`, int: 1000 + at, boolean: at % 8 === 2, choice: "info" }[kind];
    return { name: `SETTING_NUMBER_${at}`, kind, given: "set", value };
  });
}

const ORDINARY: readonly (readonly [name: string, kind: Kind, given: Sample["given"], value?: unknown])[] = [
  ["APP_NAME", "string", "set", "shop"],
  ["HOST", "string", "default", "0.0.0.0"],
  ["PORT", "port", "set", 8080],
  ["PUBLIC_URL", "url", "set", "https://shop.example/"],
  ["LOG_LEVEL", "choice", "set", "warn"],
  ["LOG_PRETTY", "boolean", "default", false],
  ["TRUST_PROXY", "boolean", "set", true],
  ["ALLOWED_ORIGINS", "list", "set", ["https://shop.example", "https://admin.example", "https://docs.example"]],
  ["REQUEST_TIMEOUT_MS", "int", "default", 30_000],
  ["MAX_BODY_BYTES", "int", "default", 1_048_576],
  ["DATABASE_URL", "secretUrl", "set", "postgres://shop:dummy@db.example:5432/shop"],
  ["DATABASE_POOL_MIN", "int", "default", 2],
  ["DATABASE_POOL_MAX", "int", "set", 20],
  ["DATABASE_SSL", "boolean", "set", true],
  ["DATABASE_SCHEMA", "string", "default", "public"],
  ["REDIS_URL", "url", "set", "redis://cache.example:6379/0"],
  ["CACHE_TTL_SECONDS", "int", "default", 300],
  ["CACHE_PREFIX", "string", "optional"],
  ["SESSION_SECRET", "secret", "set", "a-dummy-value-that-signs-sessions"],
  ["SESSION_COOKIE", "string", "default", "sid"],
  ["SESSION_MAX_AGE", "int", "set", 86_400],
  ["SMTP_HOST", "string", "set", "mail.example"],
  ["SMTP_PORT", "port", "default", 587],
  ["SMTP_USER", "string", "set", "shop"],
  ["SMTP_PASSWORD", "secret", "set", "a-dummy-password"],
  ["MAIL_FROM", "string", "set", "shop@shop.example"],
  ["MAIL_REPLY_TO", "string", "optional"],
  ["STORAGE_BUCKET", "string", "set", "uploads"],
  ["STORAGE_REGION", "string", "default", "eu-west-1"],
  ["STORAGE_ENDPOINT", "url", "optional"],
  ["STORAGE_ACCESS_KEY", "secret", "set", "a-dummy-access-key"],
  ["PAYMENT_API_KEY", "secret", "set", "a-dummy-payment-key"],
  ["PAYMENT_WEBHOOK_SECRET", "secret", "optional"],
  ["METRICS_ENABLED", "boolean", "default", true],
  ["METRICS_PORT", "port", "default", 9090],
  ["TRACING_URL", "url", "optional"],
  ["AUDIT_LEVEL", "choice", "default", "info"],
  ["WORKER_COUNT", "int", "set", 4],
  ["RATE_LIMIT", "int", "optional"],
  ["RELEASE", "string", "optional"],
];

/** A web service's 40 settings, with secrets, URLs, ports and a list. Half are left to a default or are optional. */
export function ordinaryFields(): Sample[] {
  return ORDINARY.map(([name, kind, given, value]) => ({ name, kind, given, value }));
}

/** Source for a function that makes any library's result comparable: URLs and secrets become their text. */
export const COMPARABLE: string = `((value) => JSON.parse(JSON.stringify(
  Object.fromEntries(Object.entries(value).map(([key, each]) => [key, each?.reveal ? each.reveal() : each])))))`;

/** The value that every library must give. */
export function expectedValue(fields: readonly Sample[]): Record<string, unknown> {
  return Object.fromEntries(fields.filter(({ given }) => given !== "optional").map(({ name, value }) => [name, value]));
}

/** The variables that every library is given. */
export function variablesOf(fields: readonly Sample[]): Record<string, string> {
  return Object.fromEntries(fields.filter(({ given }) => given === "set").map(({ name, value }) => [name, `${value}`]));
}
