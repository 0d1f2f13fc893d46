import * as env from "envcodec";

export default env.schema(
  {
    apiUrl: env.url(),
    motto: env.string(),
    launch: env.date({ default: "2030-01-02" }),
    quota: env.bigint({ default: "9007199254740993" }),
  },
  { prefix: "VITE" },
);
