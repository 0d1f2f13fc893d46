import { config } from "../../config";
import { fingerprint } from "../../shown";

/** Rendered during the build. */
export default function Page() {
  return <p id="server">{fingerprint(config)}</p>;
}
