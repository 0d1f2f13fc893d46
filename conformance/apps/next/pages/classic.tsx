import { Settings } from "../app/settings";
import { config } from "../config";
import { fingerprint } from "../shown";

export function getServerSideProps() {
  return { props: { digest: fingerprint(config) } };
}

export default function Page({ digest }: { digest: string }) {
  return (
    <>
      <Settings />
      <p id="server">{digest}</p>
    </>
  );
}
