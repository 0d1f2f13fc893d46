// `docker run --env-file`, Windows' `set` and `kubectl` keep things around a value that a `.env` reader removes.
import type { Layer } from "../sources/layer.ts";

/** The advice for a text in quotes. */
export const KEPT_QUOTES = "the quotes around it are part of the value: remove them";

/** Whether a text is in quotes that no reader has taken off. */
export function isInQuotes(text: string): boolean {
  return /^(["']).*\1\s*$/s.test(text);
}

/** Whether a layer's text still has any quotes that some tool left. Where a reader takes quotes off, those that remain were meant. */
export function keepsQuotes({ isTree, kind }: Layer): boolean {
  return !isTree && kind !== "dotenv" && kind !== "content";
}

/** What is doubtful about the ends of a text that a field keeps as it is. */
export function doubtAboutEnds(text: string, layer: Layer): string | undefined {
  if (/^[^\r\n]+[\r\n]\s*$/.test(text) && layer.kind !== "content")
    return "ends in a line break, which is kept: remove it";
  if (!keepsQuotes(layer)) return undefined;
  if (/^(["'])[^"']*\1$/.test(text)) return KEPT_QUOTES;
  return /[\w=][ \t]$/.test(text) ? "ends in a space, which is kept: remove it" : undefined;
}
