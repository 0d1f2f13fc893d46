import publicConfig from "virtual:envcodec";
import { useEffect, useState } from "react";
import { useLoaderData } from "react-router";
import { config } from "../config";
import { fingerprint, summary } from "../shown";

export function loader() {
  return { digest: fingerprint(config) };
}

export default function Page() {
  const { digest } = useLoaderData<typeof loader>();
  const [inBrowser, setInBrowser] = useState<string>();
  useEffect(() => setInBrowser(summary(publicConfig)), []);
  return (
    <>
      <p id="server">{digest}</p>
      <p id="rendered">{summary(publicConfig)}</p>
      {inBrowser && <p id="browser">{inBrowser}</p>}
    </>
  );
}
