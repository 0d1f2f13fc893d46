import { textInPage } from "../public/element.ts";

/**
 * The public value's text. Next.js replaces the variable by its text if the build holds it. Otherwise the server
 * has it in the process, and the browser in the page.
 */
export function publicText(): string | undefined {
  return process.env.ENVCODEC_PUBLIC || textInPage();
}
