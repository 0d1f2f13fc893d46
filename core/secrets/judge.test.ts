import fc from "fast-check";
import { expect, test } from "vitest";
import { madeUpTokens } from "../../conformance/made-up-tokens.ts";
import { reaches } from "./certainty.ts";
import { judge, withoutCredentials } from "./judge.ts";
import { maskValue } from "./suspect.ts";

const certaintyOf = (name, text, more = {}) => judge({ names: [name], text, ...more }).certainty;
const spansOf = (text) =>
  judge({ text }).spans.flatMap(({ start, end, kind, certainty }) =>
    kind === "rest" ? [] : `${certainty} ${text.slice(start, end)}`,
  );

test.each([1, 2, 3].flatMap((seed) => madeUpTokens(seed * 7919)))("%s is a secret under any name", (_, text) => {
  expect(reaches(certaintyOf("VALUE", text), "likely")).toBe(true);
  expect(maskValue(text)).toContain("[redacted]");
});

test.each([
  ["ADMIN_PIN", "48213377", "likely"],
  ["PIN_CODE", "1234", "likely"],
  ["DB_PASS2", "hunter2hunter2", "likely"],
  ["AZURE_PAT", "abc", "likely"],
  ["PASSWORD_PROD", "123456", "likely"],
  ["apiKey", "abc", "likely"],
  ["API_KEY", "false", "likely"],
  ["CHAT_WEBHOOK", "https://chat.example/in/x", "likely"],
  ["MAX_PASS", "12345678", "likely"],
  ["WALLET_MNEMONIC", "apple river stone", "likely"],
  ["VALUE", "aB3/dE-fG_hI9jK/lM2nO+pQ", "likely"],
  ["API_KEY", "/aB3dEfG/hI9jKlM2nO", "likely"],
  ["SSH_KEY", "/home/app/.ssh/id_ed25519", "possible"],
  ["CACHE_KEY", "products-list", "possible"],
  ["PLAN", "price_1MoBy5LkdIwHu7ixZhnattbh", "none"],
  ["CLASS", "App/Http/MyOwnControllerName", "none"],
  ["TOKEN_HEADER", "x-auth", "possible"],
  ["TOKEN_TTL", "hunter2", "possible"],
  ["NEXT_PUBLIC_MAPS_KEY", "abc", "possible"],
  ["OLDPWD", "/srv/app", "possible"],
  ["TOKEN_TTL", "30m", "none"],
  ["SESSION_TOKEN_MINUTES", "5", "none"],
  ["PASSWORD_MIN_LENGTH", "12", "none"],
  ["KEY_API_PORT", "7500", "none"],
  ["USE_AUTH", "false", "none"],
  ["GPIO_PIN", "17", "none"],
  ["PIN_COLOR", "red", "none"],
  ["SPIN", "1234", "none"],
  ["COMPAT", "1234", "none"],
  ["COMPASS2", "north", "none"],
  ["GIT_SHA", "3f9a1c0e5b7d4a2f8c6e1b0d3f9a1c0e5b7d4a2f", "none"],
  ["TENANT", "550e8400-e29b-41d4-a716-446655440000", "none"],
  ["BILLING", "pk_live_51Hh1a2B3c4D5e6F7g8H9i0J", "none"],
])("%s=%s is %s", (name, text, certainty) => expect(certaintyOf(name, text)).toBe(certainty));

test.each([
  "sk-SK",
  "sk-learn-pipeline-model-name",
  "task_live_dashboard_view",
  "npm_config_registry_for_everyone",
  "hf_model_cache_directory_on_disk",
  "pypi-mirror-internal",
  "SG.example.com",
  "ASIA-PACIFIC",
  "meta-llama/Llama-3.1-70B-Instruct",
  "http://web3signer:9000",
  "/var/lib/app/2024/releases/v12/current",
])("%s only looks like a token", (text) => expect(certaintyOf("VALUE", text)).toBe("none"));

test("a field's word and an origin count, whatever the name and the text", () => {
  expect(certaintyOf("TOKEN_TTL", "30m", { field: "secret" })).toBe("certain");
  expect(certaintyOf("TOKEN_TTL", "30m", { isKept: true })).toBe("kept");
  expect(certaintyOf("API_KEY", "rsa", { field: "plain" })).toBe("none");
  expect(certaintyOf("USER", "ann", { groups: ["AUTH"] })).toBe("possible");
});

test.each([
  ["jdbc:mysql://root:hunter2@db/x", ["certain hunter2"]],
  ["redis://:p@ss@db/0?mail=a@b", ["certain p@ss"]],
  ["a://u:one@h,a://u:two@h", ["certain one", "certain two"]],
  ["jdbc:oracle:thin:app/hunter2@db:1521/x", ["certain hunter2"]],
  ["Server=db;Password=two words;Encrypt=true", ["certain two words"]],
  ["Server=db;Pwd={a;b};", ["certain a;b"]],
  ["host=db password='a b' user=app", ["certain a b"]],
  ["https://h/x?page=2&api_key=abc&b=1", ["likely abc"]],
  ["pg://app:2024,Winter-x@db/x", ["certain 2024,Winter-x"]],
  ['pg://app:Wi"nter@db/x', ['certain Wi"nter']],
  ["pg://app:correct horse@db/x", ["likely correct horse"]],
  ["scott/tiger9@localhost:1521/xe", ["likely tiger9"]],
  ["jdbc:postgresql://db/x?user=a&password=b1", ["certain b1"]],
  ["https://meet.example/j/1?pwd=abc", ["likely abc"]],
  ["x-team=Qw8Er5Ty2Ui9Op4As7Df1G,env=prod", ["likely Qw8Er5Ty2Ui9Op4As7Df1G"]],
  ["https://rpc.example/v2/Ab3dEf6hIj9kLm2nOp5qRs8t", ["likely Ab3dEf6hIj9kLm2nOp5qRs8t"]],
  ["https://h/webhook/550e8400-e29b-41d4-a716", ["likely 550e8400-e29b-41d4-a716"]],
  ["https://h/commit/3f9a1c0e5b7d4a2f8c6e1b0d3f9a1c0e5b7d4a2f", []],
  ["mongodb://a:27017,b:27017/x?mail=a@b", []],
  ['{"a":"http://x:y","b":"c@d"}', []],
  ["Forgot your password = click here", []],
  ["library/node@sha256:3f9a", []],
  ["Bearer abc123", ["likely abc123"]],
  ["https://host:8080/@scope/name", []],
  ["https://host:8080?mail=a@b", []],
  ["http://[::1]:80/a@b", []],
  ["https://user@host/x", []],
  ["https://example.com,https://medium.com/@acme", []],
  ['{"site":"https://example.com","mail":"help@example.com"}', []],
  ["Server=db;Password=;Trusted=yes", []],
  ["https://h/reset-password?x=1", []],
])("the credentials in %s are exactly %j", (text, spans) => expect(spansOf(text)).toEqual(spans));

test("a token within a text is hidden, and the rest is shown", () => {
  const [[, token]] = madeUpTokens(1);
  expect(withoutCredentials(`a ${token} b ${token}`)).toBe("a [redacted] b [redacted]");
});

test("every span lies within its text", () => {
  const pieces = fc.constantFrom("://", ":", "@", ";", "=", "password", "pwd", '"', "{", "}", "a1", " ", "ghp_", "/");
  const check = (text) =>
    judge({ text }).spans.every(({ start, end }) => 0 <= start && start < end && end <= text.length);
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 20 }), check), { seed: 27, numRuns: 2000 });
});
