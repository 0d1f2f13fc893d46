import { withEnv } from "envcodec/next";
import { createJiti } from "jiti";

const { default: server, client } = await createJiti(import.meta.url).import("./env.config.ts");

const nextConfig = { output: "standalone", experimental: { instrumentationHook: true } };

export default withEnv({ server, client, publicAt: "start", deferMissing: true })(nextConfig);
