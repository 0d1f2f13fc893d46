// An issue says why a setting is needed, and names a variable that someone has set.
import * as env from "envcodec";
import * as v from "valibot";
import { z } from "zod";
import { equal, excludes, includes, test, thrown } from "../harness.ts";
import { MARKERS } from "../markers.ts";

const { string, int, boolean, list, map, group, variant, secret, document, unmarshal, marshal } = env;
const [WORD] = MARKERS;
const issuesOf = (shape, source, options?) =>
  thrown(() => unmarshal(shape, source, options)).issues.map(({ name, message }) => `${name} ${message}`);
const reasonOf = (shape, source, options?) => issuesOf(shape, source, options).join().split("a string. ")[1];
const ai = (options?) => variant("provider", { aws: { region: string() }, local: {} }, options);

test("a missing setting says which condition needs it", () => {
  equal(issuesOf({ ai: ai() }, { AI_PROVIDER: "aws" }), [
    "AI_REGION is missing: set it to a string. It is needed because AI_PROVIDER is aws",
  ]);
  const host = string();
  const inProduction = { optional: true, requiredIn: ["production"] };
  const cases = [
    [ai({ default: "aws" }), {}, "X_PROVIDER is aws by default"],
    [ai({ when: "provider" }), { X_PROVIDER: "aws" }, "X_PROVIDER is aws"],
    [group({ on: boolean(), host }, { when: "on" }), { X_ON: "1" }, "X_ON is true"],
    [group({ id: string(), host }, { when: "id" }), { X_ID: "a" }, "X_ID is set"],
    [group({ user: string(), host }, { optional: true }), { X_USER: "a" }, "X_USER is set"],
    [group({ host }, { optional: true }), document({ x: {} }), "its section is given"],
    [group({ host }, inProduction), { NODE_ENV: "production" }, "its group is required in production"],
    [list({ port: int(), host }), { X_0_PORT: "1" }, "X_0_PORT is set"],
    [map({ port: int(), host }), { X_eu_PORT: "1" }, "X_eu_PORT is set"],
    [
      group({ on: boolean(), ai: ai() }, { when: "on" }),
      { X_ON: "1", X_AI_PROVIDER: "aws" },
      "X_AI_PROVIDER is aws, and X_ON is true",
    ],
  ];
  for (const [x, source, reason] of cases) equal(reasonOf({ x }, source), `It is needed because ${reason}`);
  equal(reasonOf({ x: string(inProduction) }, { NODE_ENV: "production" }), "It is required in production");
  equal(
    reasonOf({ x: string({ optional: true, requiredIn: { except: ["test"] } }) }, {}),
    "It is required except in test",
  );
  includes(issuesOf({ ai: ai({ optional: true }) }, { AI_REGION: "eu" })[0], "AI_PROVIDER", "because AI_REGION is set");
});

test("a setting that is always needed, or that is wrong, gets no reason", () => {
  equal(issuesOf({ db: group({ host: string(), user: string() }) }, { DB_USER: "a" }), [
    "DB_HOST is missing: set it to a string",
  ]);
  excludes(issuesOf({ x: variant("kind", { a: { n: int() } }) }, { X_KIND: "a", X_N: "no" })[0], "because");
});

test("a reason shows no secret", () => {
  const keyed = secret(map(group({ id: string(), host: string() }, { when: "id" })));
  const cases = [
    [group({ id: secret(), host: string() }, { when: "id" }), { X_ID: WORD }],
    [secret(variant("kind", { [WORD]: { host: string() } })), { X_KIND: WORD }],
    [keyed, { X: JSON.stringify({ [WORD]: { id: WORD } }) }],
  ];
  for (const [x, source] of cases) {
    const [issue] = issuesOf({ x }, source);
    includes(issue, "because");
    excludes(issue, WORD);
  }
});

test("a bad item of a whole value is named by the variable that holds it, with its position", () => {
  const [issue] = thrown(() => unmarshal({ ignoreIp: list(env.ip()) }, { IGNORE_IP: "::1,1.2.3" })).issues;
  equal([issue.name, issue.path], ["IGNORE_IP", ["ignoreIp", 1]]);
  includes(issue.message, '"1.2.3"', "IGNORE_IP[1]");
  const named = (x, source) =>
    issuesOf({ x }, source).map((each) => each.replace(/ expected.*(, at .*)| expected.*/, "$1"));
  equal(named(list(int(), { aliases: ["OLD"] }), { OLD: "1,x" }), ["OLD, at OLD[1]"]);
  equal(named(list({ ids: list(int()) }), { X: '[{"ids":"1,x"}]' }), ["X, at X[0].ids[1]"]);
  equal(named(map(int()), { X: "cpu:x" }), ["X, at X.cpu"]);
  equal(named(secret(list(int())), { X: `1,${WORD}` }), ["X, at X[1]"]);
  equal(named(list(int()), { X: "1", X_1: "x" }), ["X_1"]);
});

test("a validator of objects reads JSON from one variable, and says how to get one for each key", () => {
  const validators = { shape: z.object({ host: z.string() }), entries: v.object({ host: v.string() }) };
  for (const [key, db] of Object.entries(validators)) {
    includes(issuesOf({ db }, { DB_HOST: "h" })[0], "DB is missing", "JSON", `.${key}`);
    equal(unmarshal({ db }, { DB: '{"host":"h"}' }), { db: { host: "h" } });
    equal(marshal({ db }, { db: { host: "h" } }), { DB: '{"host":"h"}' });
    includes(issuesOf({ db }, { DB: '{"host":1}' })[0], "host: ");
    equal(unmarshal({ db: db[key] }, { DB_HOST: "h" }), { db: { host: "h" } });
  }
  equal(unmarshal({ text: z.string() }, { TEXT: '{"a":1}' }), { text: '{"a":1}' });
  for (const text of [z.enum(["a"]), v.picklist(["a"]), z.array(z.string())])
    excludes(issuesOf({ text }, {})[0], "JSON");
});

test("reasons are joined in one sentence, also from within a secret", () => {
  const items = secret(map(group({ id: string(), host: string() }, { when: "id" })));
  const x = group({ on: boolean(), items }, { when: "on" });
  const [issue] = issuesOf({ x }, { X_ON: "1", X_ITEMS: '{"k":{"id":"a"}}' });
  includes(issue, "It is needed because its id is set, and X_ON is true");
});
