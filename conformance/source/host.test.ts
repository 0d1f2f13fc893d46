import * as adapter from "envcodec/node";
import { hostTests } from "../host/index.ts";
import { nodeOverSource, register } from "./register.ts";

hostTests(adapter, nodeOverSource("host"));
register();
