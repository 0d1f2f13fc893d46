/// <reference path="./peers.d.ts" />
import { useServerInsertedHTML } from "next/navigation.js";
import { createElement } from "react";
import { ELEMENT } from "../public/element.ts";
import { publicText } from "./public-text.ts";

const NO_VALUES =
  'envcodec: <PublicEnv /> has no values to send. Put `await connection()` before it, so that the page is not rendered during the build. withEnv needs `client` and publicAt: "start", and a standalone server needs registerEnv';

/** Sends the public values that the server read as it started. Render it once, first in the root layout's body. */
export function PublicEnv(): null {
  let isSent = false;
  // Unlike an element of the layout, this also reaches the bare page that Next.js sends after an error or notFound().
  useServerInsertedHTML(() => {
    // It is called again for each part of a streamed page.
    if (isSent) return null;
    isSent = true;
    return createElement("script", { ...ELEMENT, dangerouslySetInnerHTML: { __html: publicText() } });
  });
  const isOnServer = !("document" in globalThis);
  if (isOnServer && !publicText()) throw new Error(NO_VALUES);
  return null;
}
