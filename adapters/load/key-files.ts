import type { Scanned } from "../../core/dotenv/entry.ts";
import { parseDotenv } from "../../core/dotenv/parse.ts";
import { fail, reasonOf } from "../../core/problems/error.ts";
import type { Layer } from "../../core/sources/layer.ts";
import { toLayers } from "../../core/sources/to-layers.ts";
import { readChosen } from "../files/read-file.ts";
import type { HostFiles } from "../hosts/host.ts";
import { folderOf, within } from "../hosts/paths.ts";

/** Makes a function that gives the `.env.keys` beside a file as layers. Each is read once, and only when it is asked for. */
export function keyFiles(files: HostFiles): (file: Scanned) => Layer[] {
  const known = new Map<string, Layer[]>();
  function read(path: string): Layer[] {
    try {
      const bytes = readChosen(files, { path, optional: true }, undefined);
      return bytes ? toLayers(parseDotenv(bytes, { label: path, expand: false })) : [];
    } catch (error) {
      const refuse = (): never => fail("source", "", `${path} ${reasonOf(error, "source").message}`);
      return [{ get: refuse, origin: () => ({ label: path }) }];
    }
  }
  return ({ label }) => {
    const path = within(folderOf(label), ".env.keys");
    const layers = known.get(path) ?? read(path);
    known.set(path, layers);
    return layers;
  };
}
