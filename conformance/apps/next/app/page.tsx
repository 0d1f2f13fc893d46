import { fingerprint } from "../fingerprint";

/** Rendered during the build, unless the layout waits for a request. */
export default function Page() {
  return <p id="server">{fingerprint()}</p>;
}
