// Someone else's message may quote a secret: whole or cut, escaped or in another case. It may also share a few ordinary
// words with one by chance. Blanks in place of those would ruin the message, and tell what the secret holds.
import { cut, maskPasswords, REDACTED } from "./redact.ts";

/** A word, or else an escape, which stands between words as any punctuation does. */
const WORD = /\\(?:u\w{4}|[nrt])|%[\dA-F]{2}|([a-zA-Z\d\xc0-\u1fff\u3040-\uffff]+)/g;

/** A word that changes between letters, capitals and digits as no person's does. */
const GENERATED = /(?:(?:\d\D|\D\d|[a-z][A-Z]).*?){3}/;

const LONGEST = 300;

function wordsOf(text: string): RegExpExecArray[] {
  return [...text.matchAll(WORD)].filter((match) => match[1]);
}

function lettersOf(words: readonly RegExpExecArray[]): string {
  return words
    .map(([word]) => word)
    .join("")
    .toLowerCase();
}

/** Blanks each run of a message's words that quotes one secret. */
function withoutQuotes(message: string, secret: string): string {
  const own = wordsOf(secret);
  const whole = lettersOf(own);
  const generated = lettersOf(own.filter(([word]) => GENERATED.test(word.slice(0, 99))));
  const words = wordsOf(message);
  let result = "";
  let copied = 0;
  for (let first = 0, next = 1; first < words.length; first = next++) {
    let run = lettersOf(words.slice(first, next));
    while (next < words.length && whole.includes(run + lettersOf(words.slice(next, next + 1))))
      run = lettersOf(words.slice(first, ++next));
    const count = next - first;
    const start = (words[first] as RegExpExecArray).index;
    const last = words[next - 1] as RegExpExecArray;
    const end = last.index + last[0].length;
    // It stands in quotes or brackets, or beside an ellipsis.
    const isMarked = /["'`(]\W?\n\W?["'`)]|\.\.\W?\n|\n\W?\.\./.test(
      `${message.slice(0, start).slice(-3)}\n${message.slice(end, end + 3)}`,
    );
    // The scheme, host and options of a connection string are words that a message may well put in quotes.
    const isTelling = /\d/.test(run) || generated.includes(run) || (isMarked && (count > 1 || !secret.includes("://")));
    const isLong = count > 1 && (run.length * 2 >= whole.length || (count > 2 && run.length > 15));
    const isPart = whole.includes(run) && (isLong || (isTelling && run.length > (isMarked ? 3 : 4)));
    const isWithinWord = run.includes(whole) && whole.length > (/\d/.test(whole) ? 3 : 9);
    if (run !== whole && !isPart && !isWithinWord) continue;
    result += `${message.slice(copied, start)}\0`;
    copied = end;
  }
  return result + message.slice(copied);
}

/** Cleans a message that someone else wrote of whatever it quotes from some secrets, or from the passwords in them. */
export function scrub(message: string, secrets: readonly string[]): string {
  const all = [...secrets];
  for (const secret of secrets) maskPasswords(secret, all);
  // A blank is a NUL until the end, so that no later secret is found in the word "redacted".
  let text = message.slice(0, LONGEST * 9);
  for (const secret of new Set(all)) {
    // Punctuation is no part of any word, and some secrets have nothing else.
    if (/[^\w\s]/.test(secret)) text = text.replaceAll(secret, "\0");
    text = withoutQuotes(text, secret);
  }
  return cut(text.replaceAll("\0", REDACTED), LONGEST);
}

/** Hides what looks like a credential in a message about input that we never saw, as a store's may be. */
export function maskWords(message: string): string {
  // Word by word, since in prose "password: too short" gives nothing away. An ARN only names a secret.
  return message.replace(/(bearer )?\S+/gi, (word) => (word.includes("arn:") ? word : maskPasswords(word)));
}
