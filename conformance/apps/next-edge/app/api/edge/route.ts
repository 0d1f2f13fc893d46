import { config } from "../../../config";
import { fingerprint } from "../../../shown";

export const runtime = "edge";

export function GET() {
  return Response.json({ config, fingerprint: fingerprint(config) });
}
