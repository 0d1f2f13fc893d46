import type { Secret } from "envcodec";

/** Shows which secrets a server has, without showing them. It runs on the edge runtime too. */
export function fingerprint({ apiToken, dbPassword }: Record<"apiToken" | "dbPassword", Secret<string>>): string {
  const codes = Array.from(`${apiToken.reveal()} ${dbPassword.reveal()}`, (character) => character.charCodeAt(0));
  return String(codes.reduce((sum, code) => (sum * 65_599 + code) % 2_147_483_647, 0));
}

/** Uses each public value as its type allows. */
export function summary(config: { apiUrl: URL; launch: Date; quota: bigint; motto: string; mapsKey: string }): string {
  return [
    config.apiUrl.host,
    config.launch.getUTCFullYear(),
    config.quota + BigInt(1),
    config.motto,
    config.mapsKey,
  ].join(" ");
}
