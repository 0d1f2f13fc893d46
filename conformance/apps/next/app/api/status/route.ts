import { config } from "../../../config";
import { fingerprint } from "../../../fingerprint";

export function GET() {
  return Response.json({ config, fingerprint: fingerprint() });
}
