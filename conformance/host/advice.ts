import { yaml } from "envcodec/yaml";
import { z } from "zod";
import { equal, excludes, includes, test, thrown, warningsOf } from "../harness.ts";
import { sandbox } from "./sandbox.ts";

/** Tests of what a loader warns of, beyond what `unmarshal` does. */
export function adviceTests(env) {
  const { string, int } = env;
  const said = (schema, options) =>
    warningsOf((onWarning) => env.load(schema, { ...options, onWarning })).map(
      ({ name, message }) => `${name} ${message}`,
    );
  const saidOf = (field, sources) => said({ t: field }, { environment: false, sources });

  test("a text that stands for another value is kept, with a warning that does not quote it", () => {
    const cases = {
      "op://vault/item/field": "1Password",
      "${{ secrets.K }}": "GitHub Actions",
      "https://${{api.RAILWAY_PUBLIC_DOMAIN}}": "template",
      "@Microsoft.KeyVault(SecretUri=https://v.example/s)": "Key Vault",
      "{{resolve:secretsmanager:app}}": "CloudFormation",
      "arn:aws:secretsmanager:eu-west-1:1:secret:app": "AWS",
      "$ANSIBLE_VAULT;1.1;AES256\n6231": "ansible-vault",
      "{{ .Values.password }}": "Helm",
      "$(DB_PASSWORD)": "Kubernetes",
      "${DB_PASSWORD}": "expand",
      undefined: '"undefined"',
      "postgres://app:undefined@db": '"undefined"',
      "[object Object]": "script",
      "<concealed by 1Password>": "in place of a secret",
      "********": "in place of a secret",
      "[FILTERED]": "in place of a secret",
      "postgres://u:[YOUR-PASSWORD]@h/db": "placeholder",
      "postgres://u:${NO_SUCH_NAME}@h/db": "expand",
      "postgres://u:****@h/db": "in place of a secret",
      "postgres://u:$(DB_PASSWORD)@h/db": "Kubernetes",
      "postgres://u:%DB_PASSWORD%@h/db": "Windows",
      "postgres://u:{{ db_password }}@h/db": "Helm",
      "Bearer ${{ secrets.K }}": "GitHub Actions",
    };
    for (const [text, words] of Object.entries(cases)) {
      const [warning, more] = saidOf(env.secret(), { T: text });
      includes(warning ?? "", words);
      equal([more, env.load({ t: string() }, { sources: { T: text }, onWarning() {} }).t], [undefined, text]);
    }
  });

  test("a variable that wins over force's undefined is named", () => {
    const shape = { a: int(), b: int({ optional: true }), c: { d: int() }, e: int({ default: 1 }) };
    const force = { a: undefined, b: undefined, c: undefined, e: undefined };
    const warnings = said(shape, { environment: false, sources: { A: "1", B: "1", C_D: "1" }, force });
    equal(
      warnings.map((each) => each.split(",")[0]),
      ["A is read", "C_D is read"],
    );
  });

  test("sops' ciphertext is refused, in a .env file and in a document", () => {
    const text = "ENC[AES256_GCM,data:Tr7o,iv:1=,tag:2=,type:str]";
    for (const sources of [env.dotenv(`T=${text}`), yaml.parse(`t: ${text}`)]) {
      for (const t of [env.secret(), int()]) {
        const { issues, message } = thrown(() => env.load({ t }, { sources }));
        includes(message, "sops");
        equal(issues.length, 1);
      }
    }
    const inSecretMap = env.load(
      { t: env.secret(env.map(string())) },
      { sources: { T: "hush:op://a/b" }, onWarning: (each) => excludes(JSON.stringify(each), "hush") },
    );
    equal(inSecretMap.t.reveal(), { hush: "op://a/b" });
  });

  test("a reference in a document is kept, and says expand", () => {
    const sources = [{ BROKER: "b" }, yaml.parse('t: "amqp://${BROKER}/x"')];
    includes(saidOf(string(), sources)[0], "expand");
    equal(saidOf(string({ expand: true }), sources), []);
  });

  test("texts that only look like such a one are quiet", () => {
    for (const T of [
      "pa$word",
      "$2b$10$abc",
      "Hello {{name}}!",
      "${x} apples",
      '{"a":[1]}',
      "null",
      "*",
      "a # 5",
      "arn:aws:ssm:x",
      "* * * * *",
      "<key>a</key>",
      "**",
      "log-$(date).txt",
      "postgres://u:p%40ss%2A@h/db",
      "not [SENSITIVE] at all",
      "Stop using ${{ secrets.K }} in the job",
    ])
      equal(saidOf(string(), { T }), [], T);
    equal([saidOf(string(), env.dotenv("T='${A}'")), saidOf(env.oneOf(["undefined"]), { T: "undefined" })], [[], []]);
    equal(said({ logTemplate: string() }, { sources: { LOG_TEMPLATE: "{{ level }}" } }), []);
  });

  test("what Vercel writes for a sensitive value is refused", () => {
    const sources = env.dotenv('T="[SENSITIVE]"');
    includes(thrown(() => env.load({ t: env.secret() }, { sources })).message, "vercel env pull");
  });

  test("what a host writes, and nobody can change, is quiet", () => {
    const sources = { COMMIT_MESSAGE: "Fix ${{ x }}", VERSION: "$LATEST", LATEST: "1", LOG_MASK: "********" };
    equal(said({ commitMessage: string(), version: string(), logMask: string() }, { sources }), []);
    includes(said({ message: string() }, { sources: { MESSAGE: "${{ vars.MESSAGE }}" } })[0], "did not fill in");
  });

  test("a validator that makes true of false says so", () => {
    includes(saidOf(z.coerce.boolean(), { T: "false" })[0], "is read as true");
    equal([saidOf(z.coerce.boolean(), { T: "true" }), saidOf(z.stringbool(), { T: "false" })], [[], []]);
  });

  test("an option that does not exist is named", () => {
    equal(said({ t: int({ defualt: 3, optional: true }) }, { dotEnv: true }), [
      "load has no option dotEnv. Did you mean dotenv?",
      "T has no option defualt. Did you mean default?",
    ]);
    includes(said({}, { dotenv: { searchup: true, path: [] } })[0], "searchUp");
  });

  test("a variable of the process that nearly has an unset field's name is named", async () => {
    const shape = {
      db: { host: string({ default: "h" }), user: string({ default: "u" }) },
      peers: env.list({ host: string() }, { default: [] }),
    };
    const cases = {
      T_DB__HOST: "T_DB_HOST?",
      T_DB_HSOT: "T_DB_HOST?",
      T_DB_USER_FILE: "secret()",
      T_PEERS__0__HOST: "T_PEERS_0_HOST?",
    };
    for (const [name, words] of Object.entries(cases))
      await sandbox({}, { [name]: "x" }, () =>
        includes(said(shape, { prefix: "T" }).join(), `${name} is not read`, words),
      );
    await sandbox({}, { T_USER_FILE: "/run/u" }, () => {
      includes(thrown(() => env.load({ t: { user: string() } })).message, "is missing", "T_USER_FILE", "secret()");
    });
  });

  test("the system's SSL_CERT_FILE is not taken for a field's file", () =>
    sandbox({}, { SSL_CERT_FILE: "/etc/ssl/cert.pem" }, () =>
      equal(said({ sslCert: string({ optional: true }) }), []),
    ));

  test("another program's LOG_FILE is not taken for a field's file, and a mounted secret is", async () => {
    const optional = string({ optional: true });
    const shape = {
      log: optional,
      accessLog: optional,
      cache: optional,
      owner: optional,
      token: optional,
      dbUser: optional,
    };
    const quiet = { LOG_FILE: "/var/log/a.log", ACCESS_LOG_FILE: "b.log", CACHE_FILE: "cache.db" };
    await sandbox({}, quiet, () => equal(said(shape), []));
    await sandbox({ ".env": env.stringifyDotenv(quiet) }, {}, () => equal(said(shape, { dotenv: true }), []));
    for (const [name, path] of Object.entries({ OWNER_FILE: "/run/secrets/o", TOKEN_FILE: "t", DB_USER_FILE: "u" }))
      await sandbox({}, { [name]: path }, () => includes(said(shape).join(), `${name} is not read`));
  });

  test("a CI machine's variables are quiet", () => {
    const stems = "GITHUB RUNNER CI JAVA ANDROID npm_config DOTNET AWS AZURE DB_X".split(" ");
    const ends = "HOME PATH PORT HOST NAME URL TOKEN ID DIR ROOT OS ARCH ENV USER FILE SHA REF JOB TEMP VERSION".split(
      " ",
    );
    const names = [
      ...stems.flatMap((stem) => ends.map((end) => `${stem}_${end}`)),
      "HOSTNAME",
      "LOGNAME",
      "TMPDIR",
      "PORTS",
      "USERNAME",
    ];
    const keys = "hostName logName tmpDir port userName dbHost dbUrl awsRegion".split(" ");
    const shape = Object.fromEntries(keys.map((key) => [key, string({ optional: true })]));
    equal(
      said(shape, { environment: false, sources: Object.fromEntries(names.map((name) => [name, "${{ x }}"])) }),
      [],
    );
  });

  test("a load warns only of the lines that its schema reads, and an explanation of all", () =>
    sandbox({ ".env": "T_OTHER=pa$word\nT_PART=x$y\nT_A=${T_PART}" }, {}, () => {
      const [shape, options] = [{ t: { a: string() } }, { dotenv: true }];
      equal(
        said(shape, options).map((line) => line.split(" ")[0]),
        ["T_PART"],
      );
      equal(
        env.explainLoad(shape, options).warnings.map(({ name }) => name),
        ["T_OTHER", "T_PART"],
      );
    }));
}
