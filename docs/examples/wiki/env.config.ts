// The settings of a self-hosted wiki: sign-in providers, storage, mail, proxies, and names that have changed over the years.
import * as env from "envcodec";

/** A package of the monorepo declares these, and the job runner reads the same ones. */
const pool = env.schema(
  {
    min: env.int({ default: 1, min: 0 }),
    max: env.int({ default: 10, min: 1 }),
    idleTimeout: env.duration({ default: "30s" }),
  },
  { validate: ({ min, max }) => (min > max ? [{ path: ["min"], message: "is above the pool's maximum" }] : []) },
);

const oauthClient = { clientId: env.string(), clientSecret: env.secret() };

/** One way to sign in. A wiki may have several of one kind, each under a name that its operator chooses. */
const provider = env.variant("kind", {
  github: { ...oauthClient, organizations: env.list(env.string(), { default: [] }) },
  google: oauthClient,
  oidc: {
    issuer: env.url({ protocols: ["https"] }),
    ...oauthClient,
    scopes: env.list(env.string(), { separator: " ", default: ["openid", "email"] }),
    label: env.string({ default: "Single sign-on", max: 40 }),
  },
});

enum LogLevel {
  Error = 50,
  Warn = 40,
  Info = 30,
  Debug = 20,
}

const SERVICES = ["web", "search", "jobs", "realtime"] as const;

/** A mail server is given by one URL, or by its parts. */
const mailServer = env.transform(
  {
    url: env.endpoint({ protocols: ["smtp", "smtps"], optional: true }),
    host: env.hostname({ optional: true }),
    port: env.port({ default: 587 }),
    user: env.string({ optional: true, deprecatedAliases: ["SMTP_USERNAME"] }),
    password: env.secret(env.string({ optional: true })),
    tls: env.boolean({ default: false }),
  },
  ({ url, host, ...parts }) => {
    if (url && host) throw new Error("is given twice: set WIKI_MAIL_SMTP_URL or WIKI_MAIL_SMTP_HOST");
    if (url)
      return { host: url.hostname, port: url.port ?? 587, user: url.username, password: url.password, tls: url.tls };
    if (!host) throw new Error("needs a server: set WIKI_MAIL_SMTP_URL or WIKI_MAIL_SMTP_HOST");
    return { host, ...parts };
  },
);

const settings = env.schema(
  {
    url: env.url({ protocols: ["http", "https"], defaultByMode: { development: "http://localhost:3000" } }),
    cdnUrl: env.url({ optional: true, description: "Where static files are served from. Default: the wiki's own URL" }),
    port: env.port({ default: 3000, variable: "PORT" }),
    sessionKey: env.secret(env.bytes({ encoding: "hex", optional: true, requiredIn: ["production"] })),
    logLevel: env.oneOf(LogLevel, { default: LogLevel.Info }),
    workers: env.union([env.oneOf(["auto"]), env.int({ min: 1 })], { default: "auto" }),
    services: env.transform(
      {
        include: env.list(env.oneOf(SERVICES), { default: SERVICES }),
        exclude: env.list(env.oneOf(SERVICES), { default: [] }),
      },
      ({ include, exclude }) => include.filter((service) => !exclude.includes(service)),
    ),
    proxy: {
      trust: env.union([env.int({ min: 1 }), env.boolean(), env.list(env.ip({ cidr: true }))], { default: false }),
      outbound: env.url({ optional: true, variable: "HTTPS_PROXY", aliases: ["https_proxy"] }),
      bypass: env.list(env.string(), { default: [], variable: "NO_PROXY" }),
    },
    tls: env.group({ certificate: env.file(), key: env.secret(env.file()) }, { optional: true }),
    database: {
      url: env.secret(env.urlString({ protocols: ["postgres", "postgresql"], variable: "DATABASE_URL" })),
      sslMode: env.oneOf(["disable", "require", "verify-full"], { default: "require", variable: "PGSSLMODE" }),
      pool: env.group(pool, { inline: true }),
      slowQuery: env.union([env.oneOf([false]), env.duration()], { default: false }),
    },
    redisUrl: env.secret(env.urlString({ optional: true, deprecatedAliases: ["REDIS_URL"] })),
    storage: env.variant(
      "driver",
      {
        local: { path: env.string({ default: "./data" }) },
        s3: {
          bucket: env.string({ deprecatedAliases: ["S3_UPLOAD_BUCKET"] }),
          region: env.string({ aliases: ["AWS_REGION"] }),
          endpoint: env.url({ optional: true }),
          pathStyle: env.boolean({ default: false }),
          credentials: env.group({ id: env.string(), key: env.secret() }, { optional: true }),
        },
        azure: { container: env.string(), connectionString: env.secret() },
      },
      { default: "local" },
    ),
    uploadLimit: env.union([env.oneOf({ unlimited: Number.POSITIVE_INFINITY }), env.byteSize()], { default: "25MB" }),
    mail: env.group(
      {
        from: env.email({ displayName: true }),
        replyTo: env.email({ displayName: true, optional: true }),
        smtp: mailServer,
      },
      { when: "from" },
    ),
    signIn: {
      magicLink: env.boolean({ default: false }),
      domains: env.list(env.hostname(), { default: [] }),
      // WIKI_SIGN_IN_SSO_PROVIDERS=github,staff has WIKI_SIGN_IN_SSO_GITHUB_* and WIKI_SIGN_IN_SSO_STAFF_* read
      sso: env.map(provider, { keysFrom: "providers", default: {} }),
      ldap: env.group(
        {
          enabled: env.boolean({ default: false }),
          url: env.url({ protocols: ["ldap", "ldaps"] }),
          bindDn: env.string(),
          bindPassword: env.secret(),
          userFilter: env.string({ default: "(objectClass=person)" }),
        },
        { when: "enabled" },
      ),
    },
    rateLimit: env.group(
      {
        enabled: env.boolean({ default: true }),
        requests: env.int({ default: 600 }),
        window: env.duration({ default: "1m" }),
      },
      { when: "enabled" },
    ),
    search: env.variant(
      "engine",
      { meili: { url: env.url(), apiKey: env.secret() }, postgres: {} },
      { when: "engine" },
    ),
  },
  {
    prefix: "WIKI",
    validate({ services, redisUrl, signIn, mail }) {
      const { magicLink, sso, ldap } = signIn;
      const rules = [
        {
          isBroken: services.includes("jobs") && !redisUrl,
          path: ["redisUrl"],
          message: "is required by the jobs service",
        },
        { isBroken: magicLink && !mail, path: ["signIn", "magicLink"], message: "needs mail: set WIKI_MAIL_FROM" },
        {
          isBroken: !(magicLink || Object.keys(sso).length || ldap),
          path: ["signIn"],
          message: "needs at least one provider",
        },
      ];
      return rules.filter(({ isBroken }) => isBroken);
    },
  },
);

export default env.transform(settings, (config) => ({ ...config, cdnUrl: config.cdnUrl ?? config.url }));
