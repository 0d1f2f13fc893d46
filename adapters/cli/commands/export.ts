import { isatty } from "node:tty";
import * as env from "../../../core/index.ts";
import type { Infer } from "../../../core/schema/field.ts";
import { collectSettings } from "../export/collect.ts";
import { exportToGithub } from "../export/github.ts";
import { isResourceName, kubernetesManifests } from "../export/kubernetes.ts";
import { isSecret, pairsOf, type Setting } from "../export/setting.ts";
import { DIALECTS, variablesAsText } from "../inputs/dialects.ts";
import { inputFlags, inputsOf } from "../inputs/inputs.ts";
import { type Command, command, text, toggle } from "../terminal/command.ts";
import { Failure, withWarnings, write } from "../terminal/output.ts";

const flags = {
  to: env.oneOf(["kubernetes", "github", ...DIALECTS, "json"], {
    example: "TARGET",
    description: "kubernetes, compose, systemd, github, dotenv, shell, docker or json",
  }),
  name: text("NAME", "For kubernetes: the name of the ConfigMap and the Secret"),
  reveal: toggle("Write secrets even to a terminal"),
  ...inputFlags,
};

type Given = Infer<typeof flags>;

function checkName({ to, name }: Given): void {
  if (to !== "kubernetes") {
    if (name !== undefined) throw new Failure("--name is only for --to kubernetes");
    return;
  }
  if (name === undefined) throw new Failure("--to kubernetes needs --name, for the ConfigMap and the Secret");
  if (!isResourceName(name))
    throw new Failure('--name takes lower-case letters and digits, with "-" or "." between them, as in my-app');
}

function refuseSecretsOnTerminal(settings: readonly Setting[]): void {
  const [first, ...others] = settings.filter(isSecret);
  if (!first || !isatty(1)) return;
  const subject = others.length ? `${first.name} and ${others.length} more are` : `${first.name} is`;
  throw new Failure(`${subject} secret, and the output is a terminal: send it to a file or a pipe, or pass --reveal`);
}

/** `envcodec export`. */
export const exportCommand: Command = command(
  "--to TARGET [options]",
  "Check the configuration, and write it for where it is deployed",
  flags,
  async (given) => {
    const { to, name = "" } = given;
    checkName(given);
    const inputs = await inputsOf(given);
    const shellNames = to !== "dotenv" && to !== "json";
    const settings = await withWarnings((onWarning) => collectSettings(inputs, { shellNames, onWarning }));
    if (!given.reveal) refuseSecretsOnTerminal(settings);

    if (to === "github") exportToGithub(settings);
    else if (to === "kubernetes") write(1, kubernetesManifests(settings, name));
    else write(1, variablesAsText(Object.fromEntries(pairsOf(settings)), to));
    return 0;
  },
);
