import { Settings } from "../app/settings";
import { fingerprint } from "../fingerprint";

export function getServerSideProps() {
  return { props: { digest: fingerprint() } };
}

export default function Page({ digest }: { digest: string }) {
  return (
    <>
      <Settings />
      <p id="server">{digest}</p>
    </>
  );
}
