#!/usr/bin/env node
import process from "node:process";
import { runProgram } from "./program.ts";

// The exit is explicit, since a schema's imports may have left timers or sockets open.
process.exit(await runProgram(process.argv.slice(2)));
