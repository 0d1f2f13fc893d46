// Importing this puts the variables of the .env files into the process.
import { preload } from "../frameworks/preload.ts";
import { currentHost } from "../hosts/current-host.ts";

preload(currentHost());
