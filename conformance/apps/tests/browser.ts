import { createRequire } from "node:module";
import { join } from "node:path";
import { onTestFailed, onTestFinished } from "vitest";
import { installed } from "./workspace.ts";

// Playwright is installed with the apps and not in the project, so these are the parts of it that the tests use.
interface Page {
  goto(url: string): Promise<unknown>;
  textContent(selector: string): Promise<string>;
  evaluate(expression: string): Promise<unknown>;
  on(event: string, listener: (subject: never) => void): void;
  close(): Promise<void>;
}

interface Browser {
  newPage(): Promise<Page>;
  close(): Promise<void>;
}

interface Received {
  headers(): object;
  text(): Promise<string>;
}

/** A page in Chromium, which stays open until the test ends. */
export interface Visit {
  readonly page: Page;
  /** Uncaught errors, failures to hydrate among them, and whatever a content security policy refused. */
  readonly errors: readonly string[];
  /** The headers and body of every response so far, and every message from a dev server. */
  received(): Promise<string>;
}

let browser: Promise<Browser> | undefined;

async function launch(): Promise<Browser> {
  // With this, the package also unpacks the system libraries that Chromium needs.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs20.x";
  const require = createRequire(join(await installed(), "package.json"));
  const executablePath = await require("@sparticuz/chromium").executablePath();
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-gpu"];
  return require("playwright-core").chromium.launch({ executablePath, args });
}

/** Opens a page. */
export async function visit(url: string): Promise<Visit> {
  browser ??= launch();
  const page = await (await browser).newPage();
  onTestFinished(() => page.close());
  const errors: string[] = [];
  onTestFailed(() => console.log(url, errors));
  const texts: (string | Promise<string>)[] = [];
  page.on("pageerror", (error: Error) => errors.push(error.message));
  page.on("console", (message: { text(): string }) => {
    if (/Content Security Policy|Trusted/.test(message.text())) errors.push(message.text());
  });
  page.on("response", (response: Received) => {
    // A redirect has no body, and a reload drops those that are still on their way.
    texts.push(
      JSON.stringify(response.headers()),
      response.text().catch(() => ""),
    );
  });
  page.on("websocket", (socket: Pick<Page, "on">) => {
    socket.on("framereceived", ({ payload }: { payload: unknown }) => texts.push(String(payload)));
  });
  await page.goto(url);
  return { page, errors, received: async () => (await Promise.all(texts)).join("\n") };
}

/** Ends Chromium, if it was started. */
export async function closeBrowser(): Promise<void> {
  await (await browser)?.close();
}
