import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.resetModules();
});

test("both sides have whole values", async () => {
  expect((await import("virtual:envcodec")).default).toMatchObject({ motto: "pa$word-p#ss", mapsKey: "opened" });
  const { config } = await import("./config");
  expect([config.dbPassword.reveal(), config.apiToken.reveal()]).toEqual(["pa$word-p#ss", "opened"]);
});

test("a stubbed variable is seen", async () => {
  vi.stubEnv("PUBLIC_MOTTO", "Hello");
  vi.resetModules();
  const { default: config } = await import("virtual:envcodec");
  expect(config.motto).toBe("Hello");
});

test("so is one that a file refers to, and one of the server's", async () => {
  vi.stubEnv("API_HOST", "stub.example");
  vi.stubEnv("POOL_SIZE", "3");
  expect((await import("virtual:envcodec")).default.apiUrl.host).toBe("stub.example");
  expect((await import("./config")).config.poolSize).toBe(3);
});

test("a bad one fails only the test that stubs it", async () => {
  vi.stubEnv("PUBLIC_QUOTA", "many");
  await expect(import("virtual:envcodec")).rejects.toThrow(/PUBLIC_QUOTA +expected/);
  vi.unstubAllEnvs();
  vi.resetModules();
  expect((await import("virtual:envcodec")).default.apiUrl.host).toBe("api.example");
});
