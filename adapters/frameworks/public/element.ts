// Public values that are set when a server starts travel in one element of the page. A browser never runs a script
// of this type, so no content security policy has to allow it.

declare const document: { querySelector(selector: string): { textContent: string | null } | null } | undefined;

/** The attributes of the script element. */
export const ELEMENT: { readonly type: string; readonly id: string } = { type: "application/json", id: "envcodec" };

/** The element's text, if there is a page and it has one. */
export function textInPage(): string | undefined {
  if (typeof document === "undefined") return undefined;
  // With the tag in the selector, a heading that happens to have the same id is not taken for it.
  return document.querySelector(`script#${ELEMENT.id}`)?.textContent ?? undefined;
}

/** The element as HTML. The text must be safe within a script. */
export function toElement(text: string): string {
  return `<script type="${ELEMENT.type}" id="${ELEMENT.id}">${text}</script>`;
}
