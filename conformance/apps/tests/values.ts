import { expect } from "vitest";
import { encryption } from "../../../adapters/entries/encryption.ts";
import { Secret } from "../../../core/index.ts";
import * as shown from "../common/shown.ts";

/** Every value that must stay on the server has this in it. */
export const PLANTED: string = "planted7c1f";

/** Text that frameworks' own readers cut short, or that would end a script element. */
export const AWKWARD: string = "pa$word p#ss </script><script>window.injected=1</script><!-- $& \u2028é";

/** What each app shows of its public values. A full-stack one adds its `mapsKey`. */
export function summary(motto: string, host: string = "api.example"): string {
  return `${host} 2030 9007199254740994 ${motto}`;
}

/** What each full-stack app shows of its secrets. */
export function fingerprint(apiToken: string, dbPassword: string): string {
  return shown.fingerprint({ apiToken: new Secret(apiToken), dbPassword: new Secret(dbPassword) });
}

/** A key that is made for this run. */
export const PRIVATE_KEY: string = encryption.generatePrivateKey();

/** A text as a `.env` file holds it encrypted. */
export function encrypted(text: string): string {
  return `'${encryption.encrypt(text, encryption.publicKeyOf(PRIVATE_KEY))}'`;
}

/** Fails if some texts hold a secret or the key. They must hold `expected`, or the wrong texts were searched. */
export function expectNoSecret(texts: string | readonly string[], expected: string): void {
  const all = [texts].flat().join("\n");
  expect(all.includes(expected), `holds ${expected}`).toBe(true);
  expect(all.match(new RegExp(`.{0,80}(${PLANTED}|${PRIVATE_KEY}).{0,80}`))?.[0]).toBeUndefined();
}
