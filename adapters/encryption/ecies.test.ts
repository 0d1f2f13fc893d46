import * as eciesjs from "eciesjs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encryption } from "./encryption.ts";
import { parseEnvelope } from "./envelope.ts";
import { parsePrivateKey } from "./keys.ts";
import { nativeOpener } from "./native.ts";
import { portableOpener } from "./portable.ts";

const { decrypt, encrypt, generatePrivateKey, publicKeyOf } = encryption;
const privateKey = generatePrivateKey();
const publicKey = publicKeyOf(privateKey);

const toValue = (bytes) => `encrypted:${Buffer.from(bytes).toString("base64")}`;
const toBytes = (value) => Buffer.from(value.slice("encrypted:".length), "base64");

describe("beside eciesjs", () => {
  const texts = fc.string({ unit: "binary", size: "medium" });
  // Small numbers give keys that start with zeros.
  const keys = fc.bigInt(1n, 2n ** 255n).map((number) => number.toString(16).padStart(64, "0"));
  const examples = ["", "\ufeffmark", "a\r\nb\0", "x".repeat(200_000)].map((text) => [text, privateKey]);
  const holds = (check) => fc.assert(fc.property(texts, keys, check), { seed: 13, numRuns: 60, examples });

  test("it reads what we write", () => {
    holds((text, key) => {
      const theirs = eciesjs.decrypt(key, toBytes(encrypt(text, publicKeyOf(key))));
      expect(Buffer.from(theirs).toString()).toBe(text);
    });
  });

  test("we read what it writes, and agree on the public key", () => {
    holds((text, key) => {
      const theirKey = eciesjs.PrivateKey.fromHex(key).publicKey.toHex();
      expect(publicKeyOf(key)).toBe(theirKey);
      expect(decrypt(toValue(eciesjs.encrypt(theirKey, Buffer.from(text))), [key])).toBe(text);
    });
  });

  test("bytes that are not text are refused", () => {
    const value = toValue(eciesjs.encrypt(publicKey, Uint8Array.of(0xff, 0xfe)));
    expect(() => decrypt(value, [privateKey])).toThrow("not UTF-8");
  });
});

test("the runtime's ciphers and the portable ones agree, on whole and on damaged values", () => {
  const native = nativeOpener();
  const keys = fc.bigInt(1n, 2n ** 255n).map((number) => number.toString(16).padStart(64, "0"));
  const outcome = (opener, envelope, key) =>
    opener.isPoint(envelope.point) && opener.open(envelope, parsePrivateKey(key));
  const agree = (text, key, at, flip) => {
    const whole = encrypt(text, publicKeyOf(key));
    const damaged = toValue(toBytes(whole).map((byte, index, all) => (index === at % all.length ? byte ^ flip : byte)));
    expect(outcome(native, parseEnvelope(whole), key)).toEqual(new TextEncoder().encode(text));
    for (const [value, tried] of [
      [whole, key],
      [whole, privateKey],
      [damaged, key],
    ])
      expect(outcome(native, parseEnvelope(value), tried)).toEqual(
        outcome(portableOpener, parseEnvelope(value), tried),
      );
  };
  const inputs = [fc.string({ unit: "binary" }), keys, fc.nat(), fc.integer({ min: 1, max: 255 })];
  // OpenSSL also takes the first bytes 6 and 7 for a point.
  const examples = [2, 3].map((flip) => ["a", privateKey, 0, flip]);
  fc.assert(fc.property(...inputs, agree), { seed: 18, numRuns: 40, examples });
});

test("keys and values have dotenvx's form, and are new each time", () => {
  expect(privateKey).toMatch(/^[\da-f]{64}$/);
  expect(publicKey).toMatch(/^0[23][\da-f]{64}$/);
  expect(generatePrivateKey()).not.toBe(privateKey);
  const [first, second] = [encrypt("a", publicKey), encrypt("a", publicKey)];
  expect(first).toMatch(/^encrypted:[\w+/]{131}=$/);
  expect(toBytes(first).subarray(0, 65)).not.toEqual(toBytes(second).subarray(0, 65));
  expect(toBytes(first).subarray(65, 81)).not.toEqual(toBytes(second).subarray(65, 81));
});

test("every key is tried, however it is spelled", () => {
  const keys = ["nonsense", generatePrivateKey(), ` 0x${privateKey.toUpperCase()}\n`];
  expect(decrypt(encrypt("a", publicKey), keys)).toBe("a");
});

test("a change to any byte, or a cut at any length, is refused", () => {
  const bytes = toBytes(encrypt("hunter2", publicKey));
  for (let at = 0; at < bytes.length; at++) {
    const changed = bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
    expect(() => decrypt(toValue(changed), [privateKey])).toThrow(at < 65 ? "damaged" : "was changed");
    expect(() => decrypt(toValue(bytes.subarray(0, at)), [privateKey])).toThrow(at < 97 ? "damaged" : "was changed");
  }
});

test.each([
  ["none", [], "there is no private key"],
  ["another", [generatePrivateKey()], "the private key is wrong"],
  ["the public one", [publicKey], "a public key was given"],
  ["a quoted one", [`"${privateKey}"`], "has quotes around it"],
  ["a short one", [privateKey.slice(2)], "all 64 hex digits"],
  ["zero", ["0".repeat(64)], "is not valid"],
  ["one past the curve's order", ["f".repeat(64)], "is not valid"],
])("with %s as the key, the error gives the cause and quotes nothing", (_, keys, cause) => {
  const action = () => decrypt(encrypt("hunter2", publicKey), keys);
  expect(action).toThrow(cause);
  expect(action).not.toThrow(/hunter2|[\w+/]{20}/);
});

test("what cannot be encrypted is refused", () => {
  expect(() => encrypt("a", privateKey)).toThrow("the public key is not valid");
  expect(() => encrypt("\ud800", publicKey)).toThrow("surrogate");
  expect(() => decrypt("encrypted:not base64!", [privateKey])).toThrow("damaged");
  expect(() => publicKeyOf("12")).toThrow("all 64 hex digits");
});
