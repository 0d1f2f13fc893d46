import { config } from "../../config";
import { fingerprint } from "../../shown";

export function load() {
  return { digest: fingerprint(config) };
}
