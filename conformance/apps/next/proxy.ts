import { NextResponse } from "next/server";
import { fingerprint } from "./fingerprint";

export function proxy() {
  return NextResponse.next({ headers: { "x-fingerprint": fingerprint() } });
}
