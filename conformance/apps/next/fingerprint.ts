import { createHash } from "node:crypto";
import { config } from "./config";

/** Shows which secrets the server has, without showing them. */
export function fingerprint(): string {
  return createHash("sha256").update(`${config.apiToken.reveal()} ${config.dbPassword.reveal()}`).digest("hex");
}
