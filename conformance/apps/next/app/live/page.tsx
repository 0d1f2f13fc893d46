import { connection } from "next/server";
import { config } from "../../config";
import { fingerprint } from "../../fingerprint";

export default async function Page() {
  await connection();
  return (
    <p id="server" title={String(config.apiToken)}>
      {fingerprint()}
    </p>
  );
}
