import * as adapter from "envcodec/deno";
import { runOnHost } from "../host/run.ts";

await runOnHost(adapter, { name: "deno", flags: ["run", "--allow-all"] });
