import { fork } from "node:child_process";
import * as env from "envcodec/node";

const schema = env.schema(
  { timeout: env.duration(), queues: env.map({ workers: env.int(), topics: env.list(env.string()) }) },
  { prefix: "JOB" },
);

if (process.send) {
  console.log("The child read", JSON.stringify(env.load(schema)));
} else {
  const value = { timeout: 92_000, queues: { mail: { workers: 2, topics: ["a", "b,c"] } } };
  console.log("The parent sent", env.marshal(schema, value));
  fork(new URL(import.meta.url), { env: env.marshal(schema, value, { over: process.env }) });
}
