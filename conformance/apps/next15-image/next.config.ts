import { withEnv } from "envcodec/next";
import type { NextConfig } from "next";
import server, { client } from "./env.config";

const nextConfig: NextConfig = { output: "standalone" };

export default withEnv({ server, client, publicAt: "start", deferMissing: true })(nextConfig);
