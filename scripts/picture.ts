// Draws the README's picture from what the built command prints. Run it with `npx tsx scripts/picture.ts`.
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../package.json";
import ensureFreshBuild from "./fresh-build.ts";
import { installPacked } from "./install.ts";

/** Where the picture is kept. */
export const PICTURE = "docs/command.svg";

const FILES: Readonly<Record<string, string>> = {
  "env.config.mjs": `import * as env from "envcodec";
    export default env.schema({
      port: env.port({ default: 8080 }),
      timeout: env.duration({ default: "30s" }),
      databaseUrl: env.secret(env.url()),
    });`,
  ".env": "PORT=3000\nDATABASE_URL=postgres://localhost/shop\n",
  ".env.local": "PORT=4000\n",
  "db.js": "const url = process.env.DATABSE_URL;\nconst size = Number(process.env.POOL_SIZE ?? 10);\n",
};

const COLOURS = { background: "#1c2128", text: "#d1d7e0", command: "#6cb6ff" };
const [FONT_SIZE, COLUMN_WIDTH, LINE_HEIGHT, MARGIN] = [14, 8.5, 20, 20];

function transcript(): string[] {
  const cwd = installPacked([]);
  try {
    for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
    return ["explain", "audit"].flatMap((command) => {
      const args = [join("node_modules/envcodec", manifest.bin.envcodec), command];
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env: {}, encoding: "utf8" });
      return [`$ npx envcodec ${command}`, ...(stdout + stderr).split("\n")];
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The picture, as SVG. */
export function picture(): string {
  const lines = transcript().slice(0, -1);
  const width = Math.ceil(Math.max(...lines.map(({ length }) => length)) * COLUMN_WIDTH) + 2 * MARGIN;
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
  const texts = lines.flatMap((line, at) => {
    // Some viewers collapse ordinary spaces, whatever the file asks for.
    const text = line
      .trimStart()
      .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
      .replaceAll(" ", "\u00a0");
    const x = MARGIN + (line.length - line.trimStart().length) * COLUMN_WIDTH;
    const fill = line.startsWith("$") ? COLOURS.command : COLOURS.text;
    return line ? `    <text x="${x}" y="${MARGIN + FONT_SIZE + at * LINE_HEIGHT}" fill="${fill}">${text}</text>` : [];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    "  <title>The output of envcodec explain and envcodec audit</title>",
    `  <rect width="${width}" height="${height}" rx="8" fill="${COLOURS.background}"/>`,
    `  <g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="${FONT_SIZE}">`,
    ...texts,
    "  </g>",
    "</svg>\n",
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  ensureFreshBuild();
  writeFileSync(PICTURE, picture());
}
