import { config } from "../../../config";
import { fingerprint } from "../../../shown";

export const dynamic = "force-dynamic";

export function GET() {
  return Response.json({ config, fingerprint: fingerprint(config) });
}
