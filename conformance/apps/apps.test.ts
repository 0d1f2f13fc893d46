// One file, so that the apps share one install and one browser.
import { afterAll, beforeAll, describe } from "vitest";
import { closeBrowser } from "./tests/browser.ts";
import { install, uninstall } from "./tests/workspace.ts";

beforeAll(install, 600_000);
afterAll(async () => {
  await closeBrowser();
  uninstall();
});

describe("Vite", () => import("./tests/vite.ts"));
describe("NestJS", () => import("./tests/nest.ts"));
describe("Next.js", () => import("./tests/next.ts"));
