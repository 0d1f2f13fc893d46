import { expect, test } from "vitest";
import { succeed } from "./processes.ts";
import { encrypted, PRIVATE_KEY } from "./values.ts";
import { copyOf } from "./workspace.ts";

const FILES = {
  ".env": "API_HOST=api.example\nPUBLIC_API_URL=https://${API_HOST}\nPUBLIC_MOTTO=below\nDB_PASSWORD=pa$word-p#ss\n",
  ".env.test": `PUBLIC_MOTTO=pa$word-p#ss\nPUBLIC_MAPS_KEY=${encrypted("opened")}\nAPI_TOKEN=${encrypted("opened")}\n`,
  ".env.keys": `DOTENV_PRIVATE_KEY_TEST=${PRIVATE_KEY}`,
};

test.each([
  ["2.1", "vite5/package.json", []],
  ["3.2", "sveltekit/package.json", ["--pool=threads"]],
  ["4.1", "vite/package.json", []],
  ["4.1", "vite/package.json", ["--environment=jsdom"]],
])("version %s has whole values and sees stubs, with %s %j", async (version, install, flags) => {
  const app = await copyOf([install, "full-stack", "vitest"], FILES);
  const output = await succeed(app, ["vitest", "run", ...flags]);
  expect(output).toContain(`v${version}.`);
  expect(output).toMatch(/Tests +4 passed \(4\)/);
  expect(output.match(/MAPS_KEY +is sent to the browser/g)).toHaveLength(1);
});
