import { appendFileSync, fstatSync, statSync } from "node:fs";
import { currentHost } from "../../hosts/current-host.ts";
import { systemEnvironment } from "../../hosts/system.ts";
import { Failure, write } from "../terminal/output.ts";
import { refuseUnfit, type Setting } from "./setting.ts";

/** The runner sets these at each step, over whatever was exported. */
const RUNNERS_OWN = [
  /^GITHUB_(ACTIONS?|ACTOR|ENV|JOB|OUTPUT|PATH|REF|REPOSITORY|SHA|STEP_SUMMARY|WORKFLOW|WORKSPACE)$/i,
  /^GITHUB_((API|GRAPHQL|SERVER)_URL|(BASE|HEAD)_REF|EVENT_(NAME|PATH)|REF_(NAME|TYPE)|RUN_(ATTEMPT|ID|NUMBER))$/i,
  /^GITHUB_((ACTOR|REPOSITORY)_ID|REPOSITORY_OWNER)$/i,
  /^RUNNER_(ARCH|ENVIRONMENT|NAME|OS|TEMP|TOOL_CACHE)$/i,
];

function objection({ name, text }: Setting): string | undefined {
  if (/[\s<]/.test(name)) return 'cannot be a name in GITHUB_ENV: it has a space, a line break or "<"';
  if (name.toUpperCase() === "NODE_OPTIONS") return "is refused by GitHub in GITHUB_ENV: set it under a step's env";
  if (RUNNERS_OWN.some((pattern) => pattern.test(name))) return "is set by GitHub itself: give it another name";
  if (text.endsWith("\r")) return "ends in a carriage return, which a Windows runner would drop";
  return undefined;
}

function assignment({ name, text }: Setting): string {
  let delimiter = "END";
  while (text.includes(delimiter)) delimiter = `END_${crypto.randomUUID()}`;
  return `${name}<<${delimiter}\n${text}\n${delimiter}\n`;
}

/** The text to add to `$GITHUB_ENV`. */
export function githubAssignments(settings: readonly Setting[]): string {
  refuseUnfit(settings, objection);
  return settings.map(assignment).join("");
}

/** The commands that have the runner hide each secret in its log. It refuses to hide blanks. */
export function githubMasks(settings: readonly Setting[]): string {
  const secrets = new Set(settings.flatMap((setting) => setting.secrets).filter((secret) => secret.trim()));
  const escaped = [...secrets].map((secret) => secret.replace(/[%\r\n]/g, encodeURIComponent));
  return escaped.map((secret) => `::add-mask::${secret}\n`).join("");
}

function isStandardOutput(path: string): boolean {
  try {
    const [file, output] = [statSync(path), fstatSync(1)];
    return output.isFile() && file.ino === output.ino && file.dev === output.dev;
  } catch {
    // The file is still to be made, or the output is a handle that Windows cannot describe.
    return false;
  }
}

/** Hands settings to the later steps of a job. The masks go out first, as the runner logs each step's variables. */
export function exportToGithub(settings: readonly Setting[]): void {
  const path = systemEnvironment(currentHost().variables).lookup("GITHUB_ENV");
  if (!path) throw new Failure("GITHUB_ENV is not set: --to github is for a step of a GitHub Actions job");
  if (isStandardOutput(path))
    throw new Failure("leave out >> $GITHUB_ENV: export writes that file itself, and the runner must see its output");
  const assignments = githubAssignments(settings);
  write(1, githubMasks(settings));
  try {
    appendFileSync(path, assignments);
  } catch (error) {
    throw new Failure(`${path} could not be written (${(error as NodeJS.ErrnoException).code})`, 1);
  }
}
