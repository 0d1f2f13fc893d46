import { Test } from "@nestjs/testing";
import { ConfigError, load, Secret } from "envcodec/node";
import { CONFIG, type Config, ConfigModule, schema } from "./config";

afterEach(() => jest.restoreAllMocks());

test("the module reads .env.test over .env", async () => {
  const module = await Test.createTestingModule({ imports: [ConfigModule] }).compile();
  expect(module.get<Config>(CONFIG).greeting).toBe("Hello, test");
});

test("a replaced process.env is read", () => {
  jest.replaceProperty(process, "env", { GREETING: "Hi", DB_PASSWORD: "dummy", PORT: "80a" });
  expect(() => load(schema)).toThrow(ConfigError);
  expect(() => load(schema)).toThrow('expected a port (0-65535), got "80a"');
});

test("two different secrets differ under toEqual, and equal ones do not", () => {
  expect({ password: new Secret("one") }).not.toEqual({ password: new Secret("two") });
  expect({ password: new Secret("one") }).toEqual({ password: new Secret("one") });
});

test("envcodec/config loads into Jest's own process.env", () => {
  jest.replaceProperty(process, "env", { NODE_ENV: "test" });
  require("envcodec/config");
  expect(process.env.GREETING).toBe("Hello, test");
  expect(process.env.DB_PASSWORD).toMatch(/pa\$word$/);
});
