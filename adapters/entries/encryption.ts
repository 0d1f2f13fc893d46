export { encryption } from "../encryption/encryption.ts";
