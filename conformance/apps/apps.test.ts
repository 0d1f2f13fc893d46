// One file, so that the apps share their installs and one browser, and run one at a time.
import { afterAll, beforeAll, describe, vi } from "vitest";
import { closeBrowser } from "./tests/browser.ts";
import { installAhead, uninstall } from "./tests/workspace.ts";

// The first test of an app also installs it. The limit only catches a hang.
vi.setConfig({ testTimeout: 600_000 });

beforeAll(installAhead);
afterAll(async () => {
  await closeBrowser();
  await uninstall();
}, 600_000);

describe("Vite", () => import("./tests/vite.ts"));
describe("Vitest", () => import("./tests/vitest.ts"));
describe("NestJS", () => import("./tests/nest.ts"));
describe("ES5", () => import("./tests/es5.ts"));
describe("Full stack:", () => import("./tests/full-stack.ts"));
describe("Next.js alone", () => import("./tests/next.ts"));
