// These mostly wait, so they have a file of their own, which runs beside the others.
import * as adapter from "envcodec/node";
import { watchTests } from "../host/watch.ts";
import { nodeOverSource, register } from "./register.ts";

watchTests(adapter, nodeOverSource("watch"));
register();
