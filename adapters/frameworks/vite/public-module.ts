// The forms that `virtual:envcodec` takes.
import { toLiteral } from "../public/to-literal.ts";
import type { Wire } from "../public/wire.ts";

/** The name that users import. */
export const PUBLIC = "virtual:envcodec";

/** The value itself. */
export function literalText(wire: Wire): string {
  return `export default ${toLiteral(wire)};\n`;
}

/** Under `publicAt: "start"`, in the browser. */
export const FROM_PAGE = 'import { publicEnv } from "envcodec/browser";\nexport default publicEnv();\n';

/** Under `publicAt: "start"`, on the server. A build imports modules before there are values, so it reads at first use. */
export const FROM_PROCESS = `import { publicEnv } from "envcodec/browser";
const value = {};
let isRead = false;
const afterReading = (action) => (...args) => {
  if (!isRead) Object.assign(value, publicEnv());
  isRead = true;
  return Reflect[action](...args);
};
const actions = ["get", "has", "ownKeys", "getOwnPropertyDescriptor"];
export default new Proxy(value, Object.fromEntries(actions.map((action) => [action, afterReading(action)])));
`;
