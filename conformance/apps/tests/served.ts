import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { expect, onTestFinished } from "vitest";
import { visit } from "./browser.ts";
import type { Server } from "./processes.ts";
import type { App } from "./table.ts";
import { expectNoSecret } from "./values.ts";
import { shared, textsUnder } from "./workspace.ts";

/** What a full-stack app should show: the summary of its public values, and the fingerprint of its secrets. */
export interface Shown {
  readonly summary: string;
  readonly digest: string;
}

/** Reads some pages in the browser, and an app's routes and middleware. It looks for a secret in all that they send. */
export async function expectServed(app: App, { url }: Server, paths: readonly string[], shown: Shown): Promise<void> {
  for (const path of paths) {
    const { page, errors, received } = await visit(url + path);
    expect(await page.textContent("#browser"), path).toBe(shown.summary);
    expect(await page.textContent("#rendered"), path).toBe(shown.summary);
    if (path !== "/gone") expect(await page.textContent("#server"), path).toBe(shown.digest);
    expect(await page.evaluate("window.injected"), path).toBeUndefined();
    expect(errors, path).toEqual([]);
    expectNoSecret(await received(), ".example");
    await page.close();
  }
  for (const route of app.routes) {
    const response = await fetch(url + route);
    if (app.hasMiddleware) expect(response.headers.get("x-fingerprint"), route).toBe(shown.digest);
    expect(await response.json(), route).toEqual({
      config: { apiToken: "[redacted]", dbPassword: "[redacted]", poolSize: 10 },
      fingerprint: shown.digest,
    });
  }
}

/** Looks through all that a build may send: its scripts, and the pages that it rendered. */
export function expectCleanBuild({ sent }: App, folder: string): void {
  const scripts = textsUnder(join(folder, sent[0]));
  const pages = textsUnder(join(folder, sent[1]), /\.(html|rsc|body|meta)$|^__data/);
  expectNoSecret([...scripts, ...pages], "getUTCFullYear");
  expect(scripts.some((text) => /Invalid configuration|envcodec\.Secret/.test(text))).toBe(false);
}

/** Copies a standalone build of Next.js to where no other package can be found, and gives the folder of its server. */
export function deployStandalone(app: string): string {
  const image = mkdtempSync(join(tmpdir(), "envcodec-image-"));
  onTestFinished(() => rmSync(image, { recursive: true }));
  cpSync(join(app, ".next/standalone"), image, { recursive: true, verbatimSymlinks: true });
  const folder = app.startsWith(shared) ? join(image, relative(shared, app)) : image;
  cpSync(join(app, ".next/static"), join(folder, ".next/static"), { recursive: true });
  return folder;
}
