import { config } from "../config";
import { fingerprint } from "../shown";

export const dynamic = "force-dynamic";

export default function Page() {
  return (
    <p id="server" title={String(config.apiToken)}>
      {fingerprint(config)}
    </p>
  );
}
