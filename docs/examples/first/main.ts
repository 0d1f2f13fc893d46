import * as env from "envcodec/node";

const schema = env.schema(
  {
    port: env.port({ default: 8080, description: "Port to listen on" }),
    timeout: env.duration({ default: "30s" }),
    db: { url: env.secret(env.url()), poolSize: env.int({ default: 10, min: 1 }) },
    peers: env.list({ host: env.hostname(), port: env.port() }, { default: [] }),
  },
  { prefix: "APP" },
);

console.log(env.loadOrExit(schema, { dotenv: { dir: new URL(".", import.meta.url) } }));
