export { yaml } from "../formats/yaml.ts";
