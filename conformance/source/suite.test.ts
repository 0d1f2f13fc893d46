import "../suite/index.ts";
import { register } from "./register.ts";

register();
