/** @jest-environment jsdom */
import { load, string } from "envcodec/node";

test("a .env file is read under jsdom", () => {
  expect(typeof document).toBe("object");
  expect(load({ greeting: string() }, { dotenv: ".env" })).toEqual({ greeting: "Grüß dich, p#ss" });
});

test("envcodec/config loads under jsdom", () => {
  require("envcodec/config");
  expect(process.env.GREETING).toBe("Hello, test");
});
