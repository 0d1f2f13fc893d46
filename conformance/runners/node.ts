import * as adapter from "envcodec/node";
import { runOnHost } from "../host/run.ts";

await runOnHost(adapter, { name: "node", flags: [] });
