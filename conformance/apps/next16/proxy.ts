import { NextResponse } from "next/server";
import { config as settings } from "./config";
import { fingerprint } from "./shown";

export function proxy() {
  return NextResponse.next({ headers: { "x-fingerprint": fingerprint(settings) } });
}
