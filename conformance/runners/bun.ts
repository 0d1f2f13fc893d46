import * as adapter from "envcodec/bun";
import { runOnHost } from "../host/run.ts";

await runOnHost(adapter, { name: "bun", flags: ["--no-env-file"] });
