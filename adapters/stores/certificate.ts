/** Each runtime's words for a certificate that it refuses, and what to do about it. */
const CAUSES: readonly (readonly [words: RegExp, cause: string])[] = [
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID|certificate:? (has )?expired/i,
    "has expired, or this machine's clock is wrong",
  ],
  [/CERT_ALTNAME_INVALID|NotValidForName|not valid for name/i, "is for another host: use a name that it holds"],
  [
    /SELF.SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_UNTRUSTED|UnknownIssuer|invalid peer certificate/i,
    "is not trusted: name its authority's file in NODE_EXTRA_CA_CERTS, or on Deno in DENO_CERT",
  ],
];

/** Why a connection failed, if its error's code or message says that the server's certificate was refused. */
export function explainCertificate(words: string): string | undefined {
  const cause = CAUSES.find(([pattern]) => pattern.test(words))?.[1];
  return cause && `the server's certificate ${cause}`;
}
