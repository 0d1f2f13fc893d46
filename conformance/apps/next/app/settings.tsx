"use client";
import { clientEnv } from "envcodec/next/client";
import { useEffect, useState } from "react";
import type { client } from "../env.config";

const config = clientEnv<typeof client>();

function summary(): string {
  return [config.apiUrl.host, config.launch.getUTCFullYear(), config.quota + BigInt(1), config.motto].join(" ");
}

export function Settings() {
  const [inBrowser, setInBrowser] = useState<string>();
  useEffect(() => setInBrowser(summary()), []);
  return (
    <>
      <p id="rendered">{summary()}</p>
      {inBrowser && <p id="browser">{inBrowser}</p>}
    </>
  );
}
