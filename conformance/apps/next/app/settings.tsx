"use client";
import { clientEnv } from "envcodec/next/client";
import { useEffect, useState } from "react";
import type { client } from "../env.config";
import { summary } from "../shown";

const config = clientEnv<typeof client>();

export function Settings() {
  const [inBrowser, setInBrowser] = useState<string>();
  useEffect(() => setInBrowser(summary(config)), []);
  return (
    <>
      <p id="rendered">{summary(config)}</p>
      {inBrowser && <p id="browser">{inBrowser}</p>}
    </>
  );
}
