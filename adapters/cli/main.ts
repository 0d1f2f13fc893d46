#!/usr/bin/env node
import process from "node:process";
import { runProgram } from "./program.ts";

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", () => process.exit(process.exitCode ?? 0));
process.exitCode = await runProgram(process.argv.slice(2));
