import { config } from "../../config";
import { fingerprint } from "../../shown";

export default defineEventHandler(() => ({ config, fingerprint: fingerprint(config) }));
