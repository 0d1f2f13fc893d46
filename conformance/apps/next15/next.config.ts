import { withEnv } from "envcodec/next";
import type { NextConfig } from "next";
import server, { client } from "./env.config";

const nextConfig: NextConfig = {};

export default withEnv({ server, client })(nextConfig);
