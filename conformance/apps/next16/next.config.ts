import { withEnv } from "envcodec/next";
import type { NextConfig } from "next";
import server, { client } from "./env.config";

const nextConfig: NextConfig = {
  experimental: { agentUpgrade: false }, // Or Next.js asks the registry about upgrades.
};

export default withEnv({ server, client })(nextConfig);
