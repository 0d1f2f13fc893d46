import "envcodec/next/server"; // A build fails if a client component imports this file.
import * as env from "envcodec";

const server = env.schema({
  apiToken: env.secret(),
  dbPassword: env.secret(),
  poolSize: env.int({ default: 10, min: 1 }),
});

export const client = env.schema(
  {
    apiUrl: env.url(),
    motto: env.string(),
    mapsKey: env.string({ default: "none" }),
    launch: env.date({ default: "2030-01-02" }),
    quota: env.bigint({ default: "9007199254740993" }),
  },
  { prefix: "NEXT_PUBLIC" },
);

// For the envcodec command.
export const options = { dotenv: { convention: "next" } } as const;
export default server;
