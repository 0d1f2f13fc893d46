import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dotenv, parseDotenv, unmarshal } from "../core/index.ts";
import { schema, texts, value } from "./stored-value.ts";

// Each folder holds what one release wrote. Never change one: add a folder when what is written changes.
const releases = readdirSync("conformance/stored");
const read = (release, file) => readFileSync(`conformance/stored/${release}/${file}`);

test.each(releases)("what %s marshalled reads back", (release) => {
  const sources = [
    JSON.parse(read(release, "marshalled.json").toString()),
    dotenv(read(release, "marshalled.env"), { strict: true }),
  ];
  for (const source of sources) {
    const { pin, ...rest } = unmarshal(schema, source, { unknown: "error" });
    expect({ ...rest, pin: pin.reveal() }).toEqual({ ...value, pin: value.pin.reveal() });
  }
});

test.each(releases)("the texts that %s wrote read back", (release) => {
  for (const dialect of ["dotenv", "shell", "docker", ...(release === "0.1.0" ? [] : ["compose", "systemd"])]) {
    const held = Object.entries(texts).filter(([, text]) => dialect !== "docker" || !/[\r\n]/.test(text));
    expect(parseDotenv(read(release, `${dialect}.env`), { dialect, strict: true })).toEqual(Object.fromEntries(held));
  }
});
