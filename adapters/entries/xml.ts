export { xml } from "../formats/xml.ts";
