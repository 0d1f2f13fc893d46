#!/usr/bin/env node
import { runProgram } from "../cli/program.ts";

// If nothing is left to wait for, as when a store never answers, the process ends by itself. That is no success.
process.exitCode = 1;

// The commands' files import this one once it is built, so awaiting them here would never end.
// The exit is explicit, since a schema's imports may have left timers or sockets open.
runProgram(process.argv.slice(2)).then((code) => process.exit(code));
