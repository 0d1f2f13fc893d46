// Importing this puts the variables of the .env files into the process.
import { preload } from "./frameworks/preload.ts";
import { currentHost } from "./frameworks/shared/current-host.ts";

preload(currentHost());
