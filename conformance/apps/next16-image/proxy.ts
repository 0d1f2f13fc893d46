import { type NextRequest, NextResponse } from "next/server";
import { config as settings } from "./config";
import { fingerprint } from "./shown";

/** A strict content security policy. Next.js finds the nonce in the request, and puts it on its own scripts. */
export function proxy(request: NextRequest) {
  const policy = `script-src 'nonce-${btoa(crypto.randomUUID())}' 'strict-dynamic'`;
  const headers = new Headers(request.headers);
  headers.set("content-security-policy", policy);
  return NextResponse.next({
    request: { headers },
    headers: { "content-security-policy": policy, "x-fingerprint": fingerprint(settings) },
  });
}
